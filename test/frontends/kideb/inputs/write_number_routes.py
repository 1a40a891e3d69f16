"""Writes program tests into a folder. Each makes a number a pointer by one route, and follows it.

Each first takes a real pointer along the same route, which must work.
"""

import sys
from pathlib import Path

PREAMBLE = """import 'builtins/array'; import 'builtins/heap'; import 'builtins/read';
func same(var x) returns var { return x; }
func put(*var p, int i, var x) returns int { p[i] = x; return 0; }
int[2] real = [7, 8]; *int global;
func set_global(var x) returns int { global = x; return real[0]; }
"""

# Each brings the `var v` into the `*int p`.
ROUTES = {
    "assignment": "p = v;",
    "parameter": "func f(*int q) returns *int { return q; } p = f(v);",
    "result": "func f() returns *int { return v; } p = f();",
    "inferred-result": "func f() { return v; } p = f();",
    "recursion": "func f(int n, *int q) returns *int { if (n == 0) { return q; } "
                 "return f(n - 1, v); } p = f(3, real);",
    "global": "set_global(v); p = global;",
    "capture": "func f() returns int { p = v; return 0; } f();",
    "int": "int n = v; p = same(n);",
    "arithmetic": "p = same(-(0 - v));",
    "pointer-to-int": "int n = v; func f(*var q) returns var { return *q; } p = f(&n);",
    "pointer-to-pointer": "put(&p, 0, v);",
    "three-levels": "**int q = &p; func f(*var r) returns int { r** = v; return 0; } f(&q);",
    "cast-array": "int[2] a; a[1] = v; **int q = same(a); p = q[1];",
    "literal": "p = get_from_array([0, v], 1);",
    "overwriting-literal": "int[2] a; **int q = same(a); a = [0, v]; p = q[1];",
    "late-alias": "**int q = alloc(2); **int r = alloc(2); r = q; put(r, 1, v); p = q[1];",
    "moved-alias": "**int q = alloc(3); *int r = same(q + 1); r* = v; p = q[1];",
    "for": "**int q = alloc(1); put(q, 0, v); for (x in q) { p = x; }",
    "swap": "int n = v; func f(*var q) returns int { swap(p, *q); return 0; } f(&n);",
    "array-variable": "int[1] a; a = v; p = a;",
    "tam-result": "p = __tam__(*int, 'LOAD(1) -1[LB]');",
    "tam-store": "func f(var x, *int q) returns *int { __tam__(int, 'LOAD(1) -2[LB]\n"
                 "STORE(1) -1[LB]'); return q; } p = f(v, real);",
    "tam-indirect": "func f(var x, **int q) returns int { return __tam__(int, 'LOAD(2) -2[LB]\n"
                    "STOREI(1)'); } f(v, &p);",
}

# Each follows `p`. What is read is dropped, so that an optimiser could remove the access.
USES = {
    "load": "*p;",
    "store": "p* = 1;",
    "index": "p[1];",
    "store-element": "p[1] = 1;",
    "offset": "*(p + 1);",
    "size-word": "*(p - 1);",
    "visit": "for (x in p) { }",
    "exchange": "int n; swap(n, *p);",
    "overwrite": "int[1] a; a = same(p); a = [1];",
    "library-size": "size_of_array(p);",
    "library-element": "get_from_array(p, 0);",
    "library-read": "read_int(p);",
    "library-read-array": "read_int_array(p);",
    "tam-load": "func f(*int q) returns int { return __tam__(int, 'LOAD(1) -1[LB]\nLOADI(1)'); } "
                "f(p);",
    "tam-load-var": "func f(var q) returns int { return __tam__(int, 'LOAD(1) -1[LB]\nLOADI(1)'); "
                    "} f(p);",
}
NUMBERS = [4096, 1, -8, 4198400, 2 ** 40, 2 ** 62]


def main() -> None:
    cases = {name: (route, USES["load"]) for name, route in ROUTES.items()}
    cases |= {name: (ROUTES["assignment"], use) for name, use in USES.items()}
    for index, (name, (route, use)) in enumerate(cases.items()):
        number = NUMBERS[index % len(NUMBERS)]
        (Path(sys.argv[1]) / f"{name}.kib").write_text(f"""{PREAMBLE}
func follow(var v) returns int {{ *int p; {route} print(1); {use} print(2); return 0; }}
follow(real); follow({number});
// IN: 5 6 7 8
// OUT: 1
// OUT: 2
// OUT: 1
// EXIT: 70
// ERR: invalid memory access: the number {number} is followed as a pointer
""")


if __name__ == "__main__":
    main()

"""Teaches gdb the values of Tutti's runtime, and stops it at a runtime error.

A program built with -g names this file, and gdb loads it. codegen/debug/debug_types.cpp names
the types, and runtime/abi/layouts.h has the layouts.
"""
# mypy's description of the module `gdb` is incomplete, and wrong about operators.
# mypy: disable-error-code="arg-type, attr-defined, call-arg"

import operator
import struct
import sys
from collections.abc import Callable, Iterator
from typing import Any

import gdb
import gdb.printing
import gdb.xmethod

NIL, BOOL, SMALL, BIG, FLOAT, STRING, LIST, HASH = range(8)
DYNAMIC = struct.Struct("=qIi")
LIST_HEADER = struct.Struct("=QI")
HASH_HEADER = struct.Struct("=QQ")
KEYS_HEADER = struct.Struct("=I36x")
WORD = struct.Struct("=q")
STRING_HEADER_SIZE = 16
# Python takes quadratic time to write an integer.
MOST_BITS_SHOWN = 1 << 18
DEEPEST_SHOWN = 20


# Reading values

def read(address: int, size: int) -> bytes:
    return bytes(gdb.selected_inferior().read_memory(address, size)) if size > 0 else b""


def unpack(layout: struct.Struct, address: int) -> tuple[int, ...]:
    return layout.unpack(read(address, layout.size))


def kind_of(value_type: Any) -> str | None:
    """The type's name in the runtime, without `tutti_`."""
    while not (value_type.name or "").startswith("tutti_"):
        if value_type.code != gdb.TYPE_CODE_TYPEDEF:
            return None
        value_type = value_type.target()
    return str(value_type.name).removeprefix("tutti_")


def integer_of(word: int) -> int:
    if word % 2 == 0:
        return word >> 1
    limbs, = unpack(WORD, word - 1)
    magnitude = int.from_bytes(read(word - 1 + WORD.size, abs(limbs) * WORD.size), sys.byteorder)
    return -magnitude if limbs < 0 else magnitude


def string_of(buffer: int, length: int) -> str:
    return read(buffer + STRING_HEADER_SIZE, length).decode(errors="surrogateescape")


def parts_of(value: Any) -> tuple[int, ...]:
    """A string, an unbounded integer or a dynamic value, as the members of a dynamic one."""
    kind = kind_of(value.type)
    if kind == "string":
        return int(value["buffer"]), STRING, int(value["length"])
    if kind == "big":
        return int(value["word"]), SMALL, 0
    return int(value["payload"]), int(value["tag"]), int(value["length"])


def scalar_of(payload: int, tag: int, length: int) -> object:
    """The same value in Python. A list or a hash is its tag and address."""
    if tag in (SMALL, BIG):
        return integer_of(payload)
    if tag == FLOAT:
        return struct.unpack("=d", WORD.pack(payload))[0]
    if tag == STRING:
        return string_of(payload, length)
    if tag == BOOL:
        return payload != 0
    return None if tag == NIL else (tag, payload)


def entries_of(payload: int, tag: int) -> Iterator[tuple[int | None, int]]:
    """The addresses of each key, which a list has none of, and its value."""
    if tag == LIST:
        items, length = unpack(LIST_HEADER, payload)
        for index in range(length):
            yield None, items + index * DYNAMIC.size
        return
    values, keys = unpack(HASH_HEADER, payload)
    for index in range(unpack(KEYS_HEADER, keys)[0] if keys else 0):
        key = keys + KEYS_HEADER.size + index * DYNAMIC.size
        # A removed entry has a key that cannot be one.
        if unpack(DYNAMIC, key)[1] != HASH:
            yield key, values + index * DYNAMIC.size


def python_value(value: Any) -> object:
    kind = kind_of(value.type)
    if kind == "nullable":
        return None if value["isNull"] else python_value(value["value"])
    if kind in ("string", "big", "dynamic"):
        return scalar_of(*parts_of(value))
    code = value.type.strip_typedefs().code
    if code in (gdb.TYPE_CODE_ARRAY, gdb.TYPE_CODE_PTR):
        return value.string("utf-8", "surrogateescape")
    return float(value) if code == gdb.TYPE_CODE_FLT else int(value)


# Printing

def quoted(text: str, quote: str) -> str:
    escapes = {"\n": "\\n", "\t": "\\t", "\\": "\\\\", quote: "\\" + quote}

    def spell(character: str) -> str:
        if character in escapes or character.isprintable():
            return escapes.get(character, character)
        return "".join(f"\\{byte:03o}" for byte in character.encode(errors="surrogateescape"))

    # gdb refuses what the terminal's encoding lacks.
    encoding = gdb.host_charset()
    spelt = "".join(map(spell, text)).encode(encoding, "backslashreplace").decode(encoding)
    return quote + spelt + quote


class Writer:
    """Writes a value as a literal, with no more elements than `set print elements` allows."""

    def __init__(self) -> None:
        self.limit: int = gdb.print_options()["max_elements"] or sys.maxsize
        self.elements = 0
        self.open: list[int] = []

    def write(self, payload: int, tag: int, length: int) -> str:
        if tag in (LIST, HASH):
            inside = ", ".join(self.write_entries(payload, tag))
            return f"[{inside}]" if tag == LIST else f"{{{inside}}}"
        if tag == STRING:
            text = string_of(payload, min(length, 4 * self.limit + 1))
            return quoted(text[:self.limit], '"') + ("..." if len(text) > self.limit else "")
        value = scalar_of(payload, tag, length)
        if tag in (SMALL, BIG) and isinstance(value, int):
            return self.write_integer(value)
        return "nil" if value is None else str(value).lower()

    @staticmethod
    def write_integer(value: int) -> str:
        if value.bit_length() > MOST_BITS_SHOWN:
            return f"<an integer of {value.bit_length()} bits>"
        # In pieces, as Python refuses to write more than a few thousand digits at once.
        rest, pieces = abs(value), []
        while rest:
            rest, piece = divmod(rest, 10**500)
            pieces.append(f"{piece:0500}")
        return "-" * (value < 0) + ("".join(reversed(pieces)).lstrip("0") or "0")

    def write_entries(self, payload: int, tag: int) -> Iterator[str]:
        if payload in self.open or len(self.open) == DEEPEST_SHOWN:
            yield "..."
            return
        self.open.append(payload)
        for entry in entries_of(payload, tag):
            if self.elements == self.limit:
                yield "..."
                break
            self.elements += 1
            yield "=>".join(self.write(*unpack(DYNAMIC, part)) for part in entry if part)
        self.open.pop()


class TextPrinter:
    """Shows text, or another value in place of this one."""

    def __init__(self, make: Callable[[], object]) -> None:
        self.make = make

    def to_string(self) -> object:
        try:
            return self.make()
        except gdb.error as error:
            return "<optimized out>" if "optimized out" in str(error) else f"<error: {error}>"


class ArrayPrinter:
    def __init__(self, elements: Any, length: int) -> None:
        self.elements = elements
        self.length = length

    def children(self) -> Iterator[tuple[str, Any]]:
        for index in range(self.length):
            yield f"[{index}]", self.elements[index]

    def display_hint(self) -> str:
        return "array"


def array_printer(elements: Any, length: Callable[[], int]) -> object:
    if not elements:
        return TextPrinter(lambda: "null")
    return ArrayPrinter(elements, length()) if length() > 0 else TextPrinter(lambda: "{}")


def character_text(code: int) -> str:
    is_character = 0 <= code <= sys.maxunicode and not 0xD800 <= code <= 0xDFFF
    return f"{code} " + quoted(chr(code), "'") if is_character else str(code)


class Printers(gdb.printing.PrettyPrinter):
    def __call__(self, value: Any) -> Any:
        kind = kind_of(value.type)
        if kind in ("string", "big", "dynamic"):
            return TextPrinter(lambda: Writer().write(*parts_of(value)))
        if kind == "nullable":
            return TextPrinter(lambda: "null" if value["isNull"] else value["value"])
        if kind == "character":
            return TextPrinter(lambda: character_text(int(value)))
        try:
            if kind == "slice":
                return array_printer(value["elements"], lambda: int(value["length"]))
            if kind == "array":
                return array_printer(value, lambda: unpack(WORD, int(value) - WORD.size)[0] - 1)
        except gdb.error:
            pass  # gdb's own form says what cannot be read.
        return None


# Operators

COMPARISONS = {"==": operator.eq, "!=": operator.ne, "<": operator.lt, "<=": operator.le,
               ">": operator.gt, ">=": operator.ge}


def compare(symbol: str, left: Any, right: Any) -> Any:
    try:
        return gdb.Value(COMPARISONS[symbol](python_value(left), python_value(right)))
    except TypeError:
        return gdb.Value(False)


def element(container: Any, key: Any) -> Any:
    wanted = python_value(key)
    if kind_of(container.type) == "slice":
        if isinstance(wanted, int) and 0 <= wanted < int(container["length"]):
            return container["elements"][wanted]
    elif (tag := int(container["tag"])) in (LIST, HASH):
        for index, (name, item) in enumerate(entries_of(int(container["payload"]), tag)):
            if wanted == (scalar_of(*unpack(DYNAMIC, name)) if name else index):
                return gdb.Value(item).cast(container.type.pointer()).dereference()
    raise gdb.GdbError(f"There is no element {wanted!r}.")


class Operator(gdb.xmethod.XMethodWorker):
    def __init__(self, symbol: str, operand_type: Any) -> None:
        self.symbol = symbol
        self.operand_type = operand_type

    def get_arg_types(self) -> Any:
        return self.operand_type

    def get_result_type(self, this: Any, operand: Any) -> Any:
        container = this.dereference()
        if self.symbol != "[]":
            return gdb.Value(True).type
        is_slice = kind_of(container.type) == "slice"
        return container.type["elements"].type.target() if is_slice else container.type

    def __call__(self, this: Any, operand: Any) -> Any:
        if self.symbol == "[]":
            return element(this.dereference(), operand)
        return compare(self.symbol, this.dereference(), operand)


class Operators(gdb.xmethod.XMethodMatcher):
    """Lets an expression index a slice, a list or a hash, and compare the other values."""

    def match(self, class_type: Any, method: str) -> list[Operator] | None:
        kind = kind_of(class_type)
        symbol = method.removeprefix("operator")
        if not (kind in ("slice", "dynamic") if symbol == "[]" else
                kind in ("string", "big", "dynamic", "nullable") and symbol in COMPARISONS):
            return None
        # gdb converts the operand to the type of one of these, and must find a best one.
        operands = [gdb.parse_and_eval(sample).type for sample in ("0", "0L", "0.0", "true")]
        operands += [gdb.lookup_type("char").pointer(), class_type]
        return [Operator(symbol, operand) for operand in operands]


# Runtime errors

def is_in_program(frame: gdb.Frame) -> bool:
    """The runtime has source too, if it was compiled with -g."""
    function = frame.function()
    return function is not None and (function.symtab.producer or "").startswith("Tutti")


class ErrorStop(gdb.Breakpoint):
    """Stops after an error has been reported, in the innermost frame of the program."""

    def __init__(self) -> None:
        super().__init__("tutti_exit_after_error", internal=True)
        self.silent = True
        gdb.events.stop.connect(self.show_frame)

    def show_frame(self, event: Any) -> None:
        if self not in getattr(event, "breakpoints", ()):
            return
        frame: gdb.Frame | None = gdb.newest_frame()
        while frame and not is_in_program(frame):
            frame = frame.older()
        gdb.write("Stopped at a runtime error.\n")
        if frame:
            frame.select()
            gdb.execute("frame")


# gdb runs this file again for each program that names it, with the same globals.
gdb.printing.register_pretty_printer(gdb.current_objfile(), Printers("tutti"), replace=True)
gdb.xmethod.register_xmethod_matcher(gdb.current_objfile(), Operators("tutti"), replace=True)
if "tutti_error_stop" not in globals():
    tutti_error_stop = ErrorStop()

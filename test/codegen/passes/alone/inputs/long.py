"""Prints an LLVM module whose function `steps` has that many steps, each of three instructions.

Its `main` ends with status 0 if they give the right result. A second argument is an attribute.
"""

import sys

count = int(sys.argv[1])
print("@total = global i32 0")
print(f"define i32 @steps(i32 %x0) {' '.join(sys.argv[2:])} {{")
value = 1
for step in range(count):
    print(f"  %y{step} = mul i32 %x{step}, 3")
    print(f"  %x{step + 1} = add i32 %y{step}, {step}")
    print(f"  store i32 %x{step + 1}, ptr @total")
    value = (value * 3 + step) % 2**32
print(f"""  %result = add i32 %x{count}, %x0
  ret i32 %result
}}
define i32 @main() {{
  %result = call i32 @steps(i32 1)
  %isWrong = icmp ne i32 %result, {(value + 1) % 2**32}
  %status = zext i1 %isWrong to i32
  ret i32 %status
}}""")

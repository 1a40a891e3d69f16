"""The twin of report.jypa."""


def padded(n: int) -> str:
    return f"0{n}" if n < 10 else str(n)


def clock(seconds: int) -> str:
    return f"{padded(seconds // 3600 % 24)}:{padded(seconds // 60 % 60)}:{padded(seconds % 60)}"


def page(start: int) -> str:
    return "".join([f"lap {lap} ended at {clock(start + lap * 97)}\n" for lap in range(1, 501)])


previous = ""
repeats = 0
for number in range(7500):
    current = page(number * 2 // 3)
    if current == previous:
        repeats += 1
    previous = current
print(f"{previous}{repeats} pages repeat")

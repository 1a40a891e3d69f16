"""Recursion and null: the fewest coins that make an amount, by trying every way."""


def fewest(amount: int, coin: int) -> "int | None":
    if amount == 0:
        return 0
    if amount < 0 or coin < 5:
        return None
    without = fewest(amount, coin - 6)
    rest = fewest(amount - coin, coin)
    if rest is None or without is not None and without <= rest:
        return without
    return rest + 1


for amount in range(47, 600, 75):
    print(fewest(amount, 47))

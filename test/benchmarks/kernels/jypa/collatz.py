"""Small integers: the longest Collatz chain."""


def chain_length(n: int) -> int:
    length = 1
    while n != 1:
        n = n // 2 if n % 2 == 0 else 3 * n + 1
        length += 1
    return length


best = max(range(1, 1200000), key=chain_length)
print(best, chain_length(best))

"""Short-lived strings: the numbers that read the same backwards in some base."""


def is_palindrome(n: int, base: int) -> bool:
    forwards = backwards = ""
    while n > 0:
        forwards = str(n % base) + forwards
        backwards += str(n % base)
        n //= base
    return forwards == backwards


for base in range(2, 11, 2):
    print(f"base {base}: {sum(is_palindrome(n, base) for n in range(1, 400000))}")

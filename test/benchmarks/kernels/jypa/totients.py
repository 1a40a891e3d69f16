"""The twin of totients.jypa."""


def totient(n: int) -> int:
    result = n
    factor = 2
    while factor * factor <= n:
        if n % factor == 0:
            while n % factor == 0:
                n //= factor
            result -= result // factor
        factor += 1
    if n > 1:
        result -= result // n
    return result


print(sum(totient(n) for n in range(1, 950000 + 1)))

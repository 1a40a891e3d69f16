"""The twin of fermat.jypa."""


def power(base: int, exponent: int, modulus: int) -> int:
    result = 1
    while exponent > 0:
        if exponent % 2 == 1:
            result = result * base % modulus
        base = base * base % modulus
        exponent //= 2
    return result


START = 10 ** 30
print(sum(power(2, candidate - 1, candidate) == 1
          for candidate in range(START + 1, START + 50000, 2)))

"""Reads quantities as engineers type them: `5 ft 6 in`, `12'-6"`, `4,000 PSI`, `35 N/mm2`."""

import math
import re

from jointwise.model.units import FOOT, INCH, Dimension, parse_unit

_TYPOGRAPHY = str.maketrans(
    dict.fromkeys("’‘′", "'")
    | dict.fromkeys("”“″", '"')
    | dict.fromkeys("−–—", "-")
    | dict.fromkeys("\u00a0\u202f\u2009\t", " ")
    | {chr(code + 0xFEE0): chr(code) for code in range(0x21, 0x7F)}
    | {"½": " 1/2", "¼": " 1/4", "¾": " 3/4", "⅛": " 1/8", "⅜": " 3/8", "⅝": " 5/8", "⅞": " 7/8"}
)
_FRACTION = r"(?:(\d{1,6})[ -]+)?(\d{1,3})/([1-9]\d{0,2})"
_NUMBER = rf"[-+]?(?:{_FRACTION}|\d{{1,3}}(?: \d{{3}})+(?:[.,]\d+)?|[.,]?\d[\d.,]*(?:e[-+]?\d{{1,3}})?)"
_QUANTITY = re.compile(rf"(?P<number>{_NUMBER})\s*(?P<unit>.*)", re.IGNORECASE)
_FEET_AND_INCHES = re.compile(
    rf"(?P<feet>-?\d+)\s*(?:'|ft\.?|feet|foot)[\s-]*(?P<inches>{_NUMBER})\s*(?:\"|in\.?|inch|inches)", re.IGNORECASE
)
_LONGEST = 200


def plain(text: str) -> str:
    """With a word processor's quotes, dashes and spaces, and an East Asian keyboard's wide forms, made plain."""
    return text.translate(_TYPOGRAPHY)


def tidy(text: str) -> str:
    """A short value, plain and with single spaces."""
    if len(text) > _LONGEST:
        raise ValueError(f"the value is longer than {_LONGEST} characters")
    return " ".join(plain(text).replace("''", '"').split())


def parse_number(text: str, *, comma_groups: bool = False) -> float:
    """A number with a decimal point or comma. `1,234` is refused unless `comma_groups` says that it is 1234."""
    text = tidy(text)
    if not re.fullmatch(_NUMBER, text, re.IGNORECASE):
        raise ValueError(f"'{text}' is not a number")
    if fraction := re.fullmatch(rf"[-+]?{_FRACTION}", text):
        whole, above, below = (int(part or 0) for part in fraction.groups())
        return (whole + above / below) * (-1 if text[0] == "-" else 1)
    digits = text.replace(" ", "")
    if re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", digits) and " " not in text:
        if not comma_groups:
            raise ValueError(f"'{text}' is ambiguous; write {digits.replace(',', '')} or {digits.replace(',', '.')}")
        digits = digits.replace(",", "")
    elif re.fullmatch(r"[-+]?[1-9]\d{0,2}((,\d{3})+\.\d*|(,\d{3}){2,})", digits):
        digits = digits.replace(",", "")
    elif re.fullmatch(r"[-+]?[1-9]\d{0,2}((\.\d{3})+,\d+|(\.\d{3}){2,})", digits):
        digits = digits.replace(".", "")
    try:
        value = float(digits.replace(",", "."))
    except ValueError:
        raise ValueError(f"'{text}' is not a number") from None
    if abs(value) > 1e30:
        raise ValueError(f"'{text}' is too large")
    return value


def parse_quantity(text: str, dimension: Dimension) -> float:
    """The quantity in newtons and metres. The text must carry a unit of that dimension."""
    text = tidy(text)
    if dimension.powers == (0, 1) and (mixed := _FEET_AND_INCHES.fullmatch(text)):
        size = abs(int(mixed["feet"])) * FOOT + abs(parse_number(mixed["inches"])) * INCH
        return math.copysign(size, -1 if text[0] == "-" else 1)
    match = _QUANTITY.fullmatch(text)
    if not match:
        raise ValueError(f"'{text}' is not a {dimension.name}; write a number and a unit, such as {dimension.si}")
    number, unit = match["number"], match["unit"]
    if not unit:
        raise ValueError(f'{text} has no unit; write "{text} {dimension.us}" or "{text} {dimension.si}"')
    size, *powers = parse_unit(unit)
    if tuple(powers) != dimension.powers:
        raise ValueError(f"'{unit}' is not a unit of {dimension.name}; use {dimension.us} or {dimension.si}")
    # Those who write inch-pound units group thousands with commas; so does anyone who writes 1,200 mm.
    grouped = re.match(r"(?i)ps[if]|ks[if]|lb|kip|plf|in|ft|mm\b", unit) is not None
    return parse_number(number, comma_groups=grouped) * size

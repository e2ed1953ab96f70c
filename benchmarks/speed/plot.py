"""Time against sentence length, as SVG."""

import math
import statistics
from collections import defaultdict
from collections.abc import Sequence

_LEFT, _RIGHT, _TOP, _BOTTOM = 70, 580, 20, 280
_DECADES = {-4: "0.1 ms", -3: "1 ms", -2: "10 ms", -1: "100 ms", 0: "1 s", 1: "10 s"}
_FEWEST_SENTENCES = 10


def percentile(values: Sequence[float], share: float) -> float:
    return sorted(values)[math.ceil(share * len(values)) - 1]


def plot(points: Sequence[tuple[int, float]]) -> str:
    by_length = defaultdict(list)
    for length, seconds in points:
        by_length[length].append(seconds)
    lengths = sorted(n for n, own in by_length.items() if len(own) >= _FEWEST_SENTENCES)

    def x(length: int) -> int:
        return round(_LEFT + (_RIGHT - _LEFT) * length / lengths[-1])

    def y(seconds: float) -> int:
        height = (math.log10(max(seconds, 1e-4)) - min(_DECADES)) / (len(_DECADES) - 1)
        return round(_BOTTOM - (_BOTTOM - _TOP) * height)

    parts = ['<rect width="680" height="330" fill="white"/>']
    for power, label in _DECADES.items():
        level = y(10.0**power)
        parts.append(f'<path d="M{_LEFT} {level}H{_RIGHT}" stroke="#ddd"/>')
        parts.append(f'<text x="{_LEFT - 8}" y="{level + 4}" text-anchor="end">{label}</text>')
    ticks = [(x(n), _BOTTOM + 18, str(n)) for n in range(0, lengths[-1] + 1, 5)]
    for left, top, label in [*ticks, ((_LEFT + _RIGHT) // 2, _BOTTOM + 40, "tokens")]:
        parts.append(f'<text x="{left}" y="{top}" text-anchor="middle">{label}</text>')
    curves = {
        "median": [statistics.median(by_length[n]) for n in lengths],
        "95% within": [percentile(by_length[n], 0.95) for n in lengths],
    }
    for (label, times), dashes in zip(curves.items(), ("none", "5 3"), strict=True):
        line = " ".join(f"{x(n)},{y(time)}" for n, time in zip(lengths, times, strict=True))
        style = f'fill="none" stroke="#2b4acb" stroke-width="2" stroke-dasharray="{dashes}"'
        parts.append(f'<polyline points="{line}" {style}/>')
        parts.append(f'<text x="{_RIGHT + 8}" y="{y(times[-1]) + 4}">{label}</text>')
    size = 'viewBox="0 0 680 330" font-family="sans-serif" font-size="13"'
    return "\n".join([f'<svg xmlns="http://www.w3.org/2000/svg" {size}>', *parts, "</svg>\n"])

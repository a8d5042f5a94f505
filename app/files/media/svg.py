"""Making a drawing of Qt's safe for programs that ignore `vector-effect`, as librsvg does."""

import re
from xml.etree import ElementTree

_SVG = "http://www.w3.org/2000/svg"
_POINT = re.compile(r"([-+.\de]+),([-+.\de]+)")


def _transformed(coordinates: str, matrix: list[float]) -> str:
    a, b, c, d, e, f = matrix

    def place(point: re.Match[str]) -> str:
        x, y = float(point[1]), float(point[2])
        return f"{a * x + c * y + e:.2f},{b * x + d * y + f:.2f}"

    return _POINT.sub(place, coordinates)


def with_plain_strokes(drawing: bytes) -> bytes:
    """Rewrite an SVG so that its lines keep their width without `vector-effect`.

    Each such line is given in the page's own coordinates, and not in its plot's.
    """
    root = ElementTree.fromstring(drawing)
    for group in list(root.iter(f"{{{_SVG}}}g")):
        if not (transform := group.attrib.pop("transform", "")):
            continue
        matrix = [float(number) for number in transform.removeprefix("matrix(").rstrip(")").split(",")]
        for shape in group:
            key = "d" if "d" in shape.attrib else "points"
            if shape.attrib.pop("vector-effect", "") == "non-scaling-stroke" and key in shape.attrib:
                shape.set(key, _transformed(shape.attrib[key], matrix))
            else:
                shape.set("transform", f"{transform} {shape.get('transform', '')}".strip())
    ElementTree.register_namespace("", _SVG)
    return bytes(ElementTree.tostring(root, encoding="utf-8", xml_declaration=True))

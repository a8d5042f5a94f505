"""One scene must always give the same pixels, or a cached picture would differ from a new one."""

from functools import partial

from PySide6.QtCore import QPointF, QSize

from app.ui.gl.labels import label_image
from app.ui.runtime.pixmap_cache import paint_image
from app.ui.runtime.theme import Style


def test_a_label_does_not_depend_on_the_text_that_was_drawn_before_it():
    def other_text(number, painter):
        painter.setFont(Style().font(15))
        painter.drawText(QPointF(5 + number / 4, 25), "".join(chr(0x100 + 3 * number + n) for n in range(3)))

    pictures = []
    for number in range(8):
        paint_image(QSize(90, 40), 1, partial(other_text, number))
        pictures.append(label_image.__wrapped__(("key 1",), ("text",), False, Style(), 1.0))
    assert all(picture == pictures[0] for picture in pictures)

"""The exported web page, in Chromium."""

import os
import random
import shutil
from dataclasses import replace

import msgspec
import pytest
from selenium import webdriver
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.wait import WebDriverWait

from app.files import questions
from app.files.media.web_page import content
from app.files.text.notation import sentence
from app.files.work import completed
from app.scene.model import Lesson, Scene
from app.scene.teaching import Mistake, Question, Sweep
from app.ui import export
from app.ui.export import web
from app.ui.export.dialog import Exporter
from tests.ui.export.teaching_lesson import LESSON, MARKUP, SWEPT

FLAGS = (
    "headless disable-gpu disable-quic no-first-run disable-background-networking disable-component-update"
)


def written(path, lesson):
    completed(export.write(export.ExportOptions(Scene(), lesson=lesson, whole_lesson=True), path))
    return path


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    chromium, driver = shutil.which("chromium"), shutil.which("chromedriver")
    if not (chromium and driver):
        pytest.skip("Chromium and its driver are not installed")
    options = webdriver.ChromeOptions()
    options.binary_location = chromium
    flags = [*FLAGS.split(), "disable-sync", f"user-data-dir={tmp_path_factory.mktemp('profile')}"]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        flags.append("no-sandbox")  # Chromium has no sandbox for root
    for flag in flags:
        options.add_argument(f"--{flag}")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    with webdriver.Chrome(options, webdriver.ChromeService(driver)) as browser:  # so nothing is downloaded
        yield browser


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    return written(tmp_path_factory.mktemp("page") / "a.html", LESSON).as_uri()


class Page:
    def __init__(self, browser, address):
        self.browser, self._address = browser, address

    def open(self, step):
        self.browser.get("about:blank")
        self.browser.get(f"{self._address}#{step}")

    def __getitem__(self, id):
        return self.browser.find_element("id", id)

    def all(self, selector):
        return self.browser.find_elements("css selector", selector)

    def press(self, *keys):
        ActionChains(self.browser).send_keys(*keys).perform()

    def tab_to(self, name):
        for _ in range(20):
            self.press(Keys.TAB)
            if self.browser.switch_to.active_element.accessible_name == name:
                return
        pytest.fail(f"Tab does not reach {name}")

    def wait_for(self, text):
        WebDriverWait(self.browser, 30, 0.05).until(
            lambda _: text in self["caption"].text and self["play"].text == "Play"
        )


@pytest.fixture
def page(browser, address):
    yield Page(browser, address)
    assert browser.get_log("browser") == []  # no error, and nothing that the policy had to block


def test_the_motion_and_the_try_are_played_and_scrubbed_by_keyboard(page):
    page.open(1)
    page.wait_for("= 120° about")
    assert page["readouts"].text.split() == ["Angle", "120°"]
    end = page.all("#pictures img")[0].get_attribute("src")
    page.tab_to("Frame")
    page.press(Keys.HOME)
    assert "= 0° about" in page["caption"].text
    page.press(Keys.RIGHT * 3)
    assert "= 60° about" in page["caption"].text
    assert page.all("#pictures img")[0].get_attribute("src") != end
    page.press(Keys.TAB, Keys.ENTER)
    page.wait_for("= 200° about")
    page.press(Keys.RIGHT)
    assert page["caption"].text.startswith("One rule")
    assert page.browser.current_url.endswith("#2")


def test_markup_stays_text_and_formulas_have_their_source(page):
    page.open(2)
    assert MARKUP in page["caption"].text
    assert page.browser.title == page.all("h1")[0].text == LESSON.title
    (formula,) = page.all("main img")
    assert formula.accessible_name == "i^2 = j^2 = k^2 = -1"
    assert formula.get_property("naturalWidth") > 100
    assert page.all("meta[http-equiv]")[0].get_attribute("content").startswith("default-src 'none';")


def test_a_typed_answer_is_diagnosed_helped_and_asked_anew(page):
    page.open(3)
    page.tab_to("Your answer")
    page.press("k", Keys.ENTER)
    assert page["feedback"].text == "✗ That turns by 180°: you used the whole angle where half of it belongs."
    page.tab_to("Hint")
    page.press(Keys.ENTER)
    assert page["feedback"].text == "Hint: Halve the angle."
    page.press(Keys.ENTER)
    assert page["feedback"].text.endswith("of half of 90°.")
    before = page.all("#pictures img")[0].get_attribute("src")
    page.press(Keys.TAB, Keys.ENTER)
    assert (page["caption"].text, page["feedback"].text) == ("Which quaternion turns by 60° about i?", "")
    assert page.all("#pictures img")[0].get_attribute("src") != before
    page["answer"].send_keys("(√3 + i)/2", Keys.ENTER)
    assert page["feedback"].text.startswith("✓ Right. Take")
    assert [image.accessible_name for image in page.all("#feedback img")] == ["\\cos"]


def test_each_choice_gets_its_verdict(page):
    page.open(4)
    replies = {}
    for button in page.all("#choices button"):
        button.click()
        replies[button.text] = page["feedback"].text, len(page.all("#feedback img"))
    assert replies["minus k"] == ("✓ Right.", 0)
    assert replies["<b>$1$</b>"] == ("✗ Not that one.", 0)
    assert (replies["plus k"][0][:9], replies["plus k"][1]) == ("✗ That is", 1)


def test_a_goal_is_reached_when_its_answer_is_asked_for(page):
    page.open(5)
    assert not any(page[id].is_displayed() for id in ("answer", "check", "frame"))
    page["help"].click()
    assert page["feedback"].text == "The answer is 180°."
    page.wait_for("This is 180°.")


def test_nothing_is_wider_than_a_phone(page):
    phone = {"width": 340, "height": 700, "deviceScaleFactor": 1, "mobile": False}
    page.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", phone)
    for step in range(len(LESSON.steps)):
        page.open(step + 1)
        assert page.all("html")[0].get_property("scrollWidth") <= 340
    page.browser.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})


QUESTIONS = [
    Question("number", "1/√2", (Mistake("1/2", "That is its square."),)),
    Question("angle", "120°"),
    Question("quaternion", "p q", (Mistake("q p", "That is {{q}} first."),), ("p = 1+i; q = 2+j",)),
    Question("rotation", "(1 + k)/√2"),
    Question("super-rotation", "cos(60°) + sin(60°) (i + j + k)/√3"),
]
ANSWERS = r"""
; 0; 0.71; 0,707; .7 c; ½; 1/√2; √2/2; sqrt(.5); 2^-0.5; 2**-.5; \frac{1}{\sqrt{2}}; np.sqrt(0.5); sin 45°
0.0625; 3e9; 120; 120°; 60 deg; 240; 2pi/3; 2π/3; 2.094; 2.094 rad; 119.5; 90°/45°; tan(pi/4); ln e
atanh 0.5; cosh 1 - sinh 1; tanh 2; 2+2i+j+k; 2 + 2i + j − k; -(1+i)(2+j); (2+2i+j+k)*; (2+2i+j+k)^*
2,1,1,2; (2, 2, 1, 1); [2,2,1,1]; q = 2+2i+j+k; ij; IJK; (1+k)/√2; -(1+k)/√2; k; 0.92+0.38k; (1-k)/√2
0,0,.71,.71; cos 45 + k sin 45; 0.71+k; 0,71 + 0,71k; 1+k; e^(pi/4 k); k^.5; exp(k 45°); Rz(90)
rot_z(pi/2); Rx(90°)Rz(90°); Rz(30°)⁻¹; Rz(45)²; (1+i+j+k)/2; -.5-.5i-.5j-.5k; .5+.866(1,1,1); |3+4i|
normalize(1+k); conj(k); inv(2j); dot(i,i); cross(i,j); rotate(1+k,i); slerp(1,k,0.5); turn(i,j)
angle(1,k); log k; 2^i; 1/0; log 0; √-1; (1+i; 1+i); 1+; 2 3; foo; constructor; ix; nan; Rx; dot(i)
(1,2,3,4,5); i^j; 1e999; *2; <b>; 1=1; Rx(i)
"""


def verdict_in_the_app(posed, text):
    try:
        return list(questions.check_typed(posed, text)[0])
    except ValueError as error:
        return [False, sentence(error)]


@pytest.mark.parametrize("question", QUESTIONS, ids=lambda question: question.kind)
def test_the_page_and_the_app_give_the_same_verdicts(page, question):
    posed, chance = questions.posed(question), random.Random(1)
    typed = [text.strip() for line in ANSWERS.strip().splitlines() for text in line.split(";")]
    typed += ["(" * 40 + "1" + ")" * 40]
    for value in (posed.answer, -posed.answer, *(each.value for each in posed.wrong)):
        for _ in range(20):
            near = [f"{part + chance.gauss(0, 0.7 * posed.tolerance):.4f}" for part in value]
            typed.append(near[0] if question.kind in ("number", "angle") else ", ".join(near))
    forms = ("-i i ({})", "conj(conj({}))", "({})^1", "2({})/2", r"\left({}\right)", "0i – 0j + {}")
    typed += [form.format(posed.texts["answer"]) for form in forms]
    pieces = [*"ijk+-*/()|^√°, 23", "0.5", "pi", "cos ", "Rx("]
    typed += ["".join(chance.choices(pieces, k=chance.randint(1, 5))) for _ in range(600)]
    page.open(2)
    script = "return arguments[1].map((text) => verdictOn(arguments[0], text))"
    verdicts = page.browser.execute_script(script, msgspec.to_builtins(content.question(posed)), typed)
    assert dict(zip(typed, verdicts, strict=True)) == {
        text: verdict_in_the_app(posed, text) for text in typed
    }


def test_a_long_lesson_gets_fewer_frames_to_keep_its_size(tmp_path, monkeypatch):
    monkeypatch.setattr(web, "MOST_PICTURE_BYTES", 400_000)
    steps = [replace(SWEPT, sweep=Sweep("angle", start, 300, 60), tried=None) for start in (10, 20)]
    assert 250_000 < written(tmp_path / "a.html", Lesson("Long", tuple(steps))).stat().st_size < 500_000


def test_the_export_shows_progress_and_can_be_cancelled(user, tmp_path):
    (folder := tmp_path / "out").mkdir()
    (folder / "a.html").write_text("old")
    user.answer(folder / "a.html")
    Exporter(user.window, user.store, LESSON, "a", []).web_page()
    assert user.read("Progress").startswith("Exporting a.html")
    user.click("Cancel")
    assert [(path.name, path.read_text()) for path in folder.iterdir()] == [("a.html", "old")]

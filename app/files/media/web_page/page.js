// Shows one step at a time. The lesson's text only ever becomes text nodes, and its formulas pictures.
"use strict";

const byId = (id) => document.getElementById(id);
const lesson = JSON.parse(byId("lesson").textContent);
const texts = new Map(Object.entries(lesson.texts));
const state = { step: 0, draw: 0, frame: 0, helpGiven: 0, animation: 0 };

const currentStep = () => lesson.steps[state.step];
const currentDraw = () => currentStep().draws[state.draw];
const lastFrame = () => currentDraw().frames.length - 1;
const motionEnd = () => Math.min(currentStep().motionEnd, lastFrame());
const asksForGoal = () => ["pose", "slider"].includes(currentDraw().question?.kind);

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

// Text

const formulaImages = new WeakMap();

/** A formula's picture. Those of a box are used again, or a caption with a live number would flicker. */
function formulaImage(index, spare) {
  const kept = spare.findIndex((image) => formulaImages.get(image) === index);
  if (kept >= 0) return spare.splice(kept, 1)[0];
  const { address, source, widthEm, depthEm } = lesson.formulas[index];
  const image = element("img", { src: address, alt: source });
  Object.assign(image.style, { width: `${widthEm}em`, verticalAlign: `${-depthEm}em` });
  formulaImages.set(image, index);
  return image;
}

/** Show a typeset text, or else the source as it is, in the colour of `role`. */
function showText(box, source, role = "text") {
  const spare = [...box.querySelectorAll("img")];
  const word = (pieces) => {
    if (pieces.every((piece) => typeof piece === "string")) return pieces.join("");
    const nodes = pieces.map((piece) => (typeof piece === "string" ? piece : formulaImage(piece, spare)));
    return element("span", { className: "word" }, ...nodes);
  };
  const paragraphs = texts.get(source) ?? (source ? [{ role, words: [[source]] }] : []);
  box.replaceChildren(...paragraphs.map((paragraph) => element(
    "p",
    { className: paragraph.role + (paragraph.centred ? " centred" : "") },
    ...paragraph.words.flatMap((pieces) => [word(pieces), " "]),
  )));
}

// Frames

function showFrame(index) {
  const frame = currentDraw().frames[index];
  state.frame = byId("frame").value = index;
  byId("frame").setAttribute("aria-valuetext", `${frame.seconds.toFixed(1)} seconds`);
  const images = [...byId("pictures").children, ...byId("panel").children];
  images.forEach((image, place) => (image.src = lesson.pictures[frame.pictures[place]]));
  showText(byId("caption"), frame.caption);
  byId("readouts").replaceChildren(
    ...frame.readouts.flatMap(([title, value]) => [element("dt", {}, title), element("dd", {}, value)]),
  );
}

function pause() {
  cancelAnimationFrame(state.animation);
  state.animation = 0;
  byId("play").textContent = "Play";
}

function play(first, last) {
  const { frames } = currentDraw();
  const start = performance.now() - 1000 * frames[first].seconds;
  const advance = (now) => {
    let index = state.frame;
    while (index < last && 1000 * frames[index + 1].seconds <= now - start) index++;
    if (index !== state.frame) showFrame(index);
    if (index < last) state.animation = requestAnimationFrame(advance);
    else pause();
  };
  pause();
  showFrame(first);
  byId("play").textContent = "Pause";
  state.animation = requestAnimationFrame(advance);
}

/** Play on to the end of the motion or of the Try. From an end, play the motion again. */
function togglePlay() {
  const end = motionEnd() || lastFrame();
  if (state.animation) pause();
  else if (state.frame === end || state.frame === lastFrame()) play(0, end);
  else play(state.frame, state.frame < end ? end : lastFrame());
}

// Questions

function showVerdict([isRight, text]) {
  const reply = isRight ? `✓ ${text} ${currentDraw().question.reason}` : `✗ ${text}`;
  showText(byId("feedback"), reply, isRight ? "y" : "error");
}

function labelHelp() {
  byId("help").textContent = currentDraw().question.hint && !state.helpGiven ? "Hint" : "Show the answer";
}

/** Give the hint, and the next time the worked answer. */
function help() {
  const { hint, solution } = currentDraw().question;
  state.helpGiven = hint && !state.helpGiven ? 1 : 2;
  showText(byId("feedback"), state.helpGiven === 1 ? hint : solution);
  labelHelp();
  if (state.helpGiven === 2 && asksForGoal()) {
    byId("player").hidden = false;
    byId("frame").max = lastFrame();
    play(motionEnd(), lastFrame());
  }
}

function showQuestion(question) {
  byId("question").hidden = !question;
  if (!question) return;
  byId("choices").replaceChildren(...question.choices.map(
    ([text, verdict]) => element("button", { type: "button", onclick: () => showVerdict(verdict) }, text),
  ));
  Object.assign(byId("answer"), { value: "", placeholder: question.prompt, hidden: !question.prompt });
  byId("check").hidden = !question.prompt;
  byId("another").hidden = currentStep().draws.length < 2;
  showText(byId("feedback"), "");
  labelHelp();
}

// Steps

function showDraw(draw) {
  pause();
  Object.assign(state, { draw, helpGiven: 0 });
  const last = asksForGoal() ? motionEnd() : lastFrame();
  byId("frame").max = last;
  byId("player").hidden = !last;
  byId("try").hidden = last === motionEnd();
  byId("no-try").hidden = lastFrame() > 0 || !/^Try/m.test(currentDraw().frames[0].caption);
  byId("scene").hidden = !currentStep().viewCount && !lastFrame();
  showQuestion(currentDraw().question);
  showFrame(0);
  if (motionEnd() && !matchMedia("(prefers-reduced-motion: reduce)").matches) play(0, motionEnd());
}

function showStep(index) {
  state.step = byId("step").selectedIndex = index;
  const { titles, viewCount } = currentStep();
  const images = titles.map((alt) => element("img", { alt, decoding: "sync" }));
  byId("slide").className = ["plain", "beside"][viewCount] ?? "";
  byId("pictures").replaceChildren(...images.slice(0, viewCount));
  byId("panel").replaceChildren(...images.slice(viewCount));
  // They are not disabled, which would take the keyboard's focus away.
  byId("previous").setAttribute("aria-disabled", index === 0);
  byId("next").setAttribute("aria-disabled", index === lesson.steps.length - 1);
  showDraw(0);
}

/** Go to a step, if there is one, and note it in the address so that a link or a reload finds it. */
function goTo(index) {
  if (!lesson.steps[index]) return;
  showStep(index);
  location.replace(`#${index + 1}`);
}

function addressedStep() {
  const index = Number(location.hash.slice(1)) - 1;
  return lesson.steps[index] ? index : 0;
}

function onKey(event) {
  if (event.altKey || event.ctrlKey || event.metaKey || event.target.matches("input, select")) return;
  if (event.key === "ArrowRight") goTo(state.step + 1);
  else if (event.key === "ArrowLeft") goTo(state.step - 1);
  else if (event.key === " " && !event.target.matches("button") && !byId("player").hidden) togglePlay();
  else return;
  event.preventDefault();
}

byId("step").append(...lesson.steps.map((_, n) => element("option", {}, `${n + 1} of ${lesson.steps.length}`)));
byId("step").onchange = () => goTo(byId("step").selectedIndex);
byId("previous").onclick = () => goTo(state.step - 1);
byId("next").onclick = () => goTo(state.step + 1);
byId("play").onclick = togglePlay;
byId("try").onclick = () => play(motionEnd(), lastFrame());
byId("frame").oninput = () => {
  pause();
  showFrame(Number(byId("frame").value));
};
byId("help").onclick = help;
byId("another").onclick = () => showDraw((state.draw + 1) % currentStep().draws.length);
byId("question").onsubmit = (event) => {
  event.preventDefault();
  showVerdict(verdictOn(currentDraw().question, byId("answer").value));
};
addEventListener("keydown", onKey);
addEventListener("hashchange", () => addressedStep() !== state.step && showStep(addressedStep()));
showStep(addressedStep());

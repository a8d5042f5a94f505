// Real quaternions for typed answers, after app/core/calculation.
// A value is {parts: [w, x, y, z], isAngle}. An angle is in radians.
"use strict";

/** A fault in typed text, whose message is for the student. */
class TypingError extends Error {}

function fail(cause) {
  throw new TypingError(cause);
}

function quaternion(parts, isAngle = false) {
  if (!parts.every((part) => Math.abs(part) <= 1e100)) fail("a number is larger than 1e+100");
  return { parts, isAngle };
}

const scalar = (w, isAngle = false) => quaternion([w, 0, 0, 0], isAngle);
const isScalar = (q) => !q.parts.slice(1).some(Boolean);
const scaled = (q, factor) => quaternion(q.parts.map((part) => part * factor), q.isAngle);
const add = (p, q) => quaternion(p.parts.map((part, n) => part + q.parts[n]), p.isAngle || q.isAngle);
const conjugate = (q) => quaternion(q.parts.map((part, n) => (n ? -part : part)));
const vectorPart = (q) => quaternion([0, ...q.parts.slice(1)]);
const dot = (p, q) => p.parts.reduce((sum, part, n) => sum + part * q.parts[n], 0);
const norm = (q) => Math.hypot(...q.parts);

function multiply(p, q) {
  const [a, b, c, d] = p.parts;
  const [w, x, y, z] = q.parts;
  const parts = [
    a * w - b * x - c * y - d * z,
    a * x + b * w + c * z - d * y,
    a * y - b * z + c * w + d * x,
    a * z + b * y - c * x + d * w,
  ];
  return quaternion(parts, p.isAngle || q.isAngle);
}

function inverse(q) {
  const size = dot(q, q) || fail("the text divides by zero");
  return quaternion(conjugate(q).parts.map((part) => part / size));
}

/** p q⁻¹. The ratio of two angles is a plain number. */
function divide(p, q) {
  const quotient = multiply(p, inverse(q));
  const parts = isScalar(q) ? p.parts.map((part) => part / q.parts[0]) : quotient.parts;
  return quaternion(parts, p.isAngle && !q.isAngle);
}

function normalize(q) {
  const size = norm(q) || fail("zero cannot be normalised, since that divides by zero");
  return quaternion(q.parts.map((part) => part / size));
}

/** Extend a function of x + iy to a quaternion, in the plane that it shares with 1. */
function analytic(ofComplex) {
  return (q) => {
    const length = norm(vectorPart(q));
    const [x, y] = ofComplex(q.parts[0], length);
    if (length) return quaternion([x, ...q.parts.slice(1).map((part) => (y * part) / length)]);
    if (Math.abs(y) > 1e-12 * Math.abs(x)) fail("the value is complex, and only real numbers can stand here");
    return scalar(x);
  };
}

function realPower(q, t) {
  if (!norm(q) && t < 0) fail("the text divides by zero, or takes its logarithm");
  return analytic((x, y) => {
    const [size, angle] = [Math.hypot(x, y) ** t, Math.atan2(y, x + 0) * t];
    return [size * Math.cos(angle), size * Math.sin(angle)];
  })(q);
}

const exp = analytic((x, y) => [Math.exp(x) * Math.cos(y), Math.exp(x) * Math.sin(y)]);
const log = analytic((x, y) => [
  Math.log(Math.hypot(x, y) || fail("the text divides by zero, or takes its logarithm")),
  Math.atan2(y, x),
]);
const sin = analytic((x, y) => [Math.sin(x) * Math.cosh(y), Math.cos(x) * Math.sinh(y)]);
const cos = analytic((x, y) => [Math.cos(x) * Math.cosh(y), -Math.sin(x) * Math.sinh(y)]);
const sinh = analytic((x, y) => [Math.sinh(x) * Math.cos(y), Math.cosh(x) * Math.sin(y)]);
const cosh = analytic((x, y) => [Math.cosh(x) * Math.cos(y), Math.sinh(x) * Math.sin(y)]);

function power(base, exponent) {
  if (isScalar(exponent)) return realPower(base, exponent.parts[0]);
  if (!isScalar(base)) fail("a quaternion cannot be raised to a quaternion: use exp and log");
  return exp(multiply(log(base), exponent));
}

function plainNumber(q, what) {
  return isScalar(q) ? q.parts[0] : fail(`${what} must be a plain number, not a quaternion`);
}

function pure(v) {
  if (Math.abs(v.parts[0]) > 1e-12 * norm(v)) {
    fail("a vector is (x, y, z) or a quaternion without a real part, and this one has one");
  }
  return vectorPart(v);
}

const rotation = (q) => (norm(q) ? q : fail("the quaternion is zero, which is no rotation"));

/** The smallest turn between two rotations, in radians. */
function angleBetween(p, q) {
  const [from, to] = [normalize(rotation(p)), normalize(rotation(q))];
  const [apart, together] = [norm(add(from, scaled(to, -1))), norm(add(from, to))];
  return 4 * Math.atan2(Math.min(apart, together), Math.max(apart, together));
}

const FUNCTIONS = new Map(Object.entries({
  conj: conjugate,
  conjugate,
  inv: inverse,
  inverse,
  norm: (q) => scalar(norm(q)),
  abs: (q) => scalar(norm(q)),
  normalize,
  normalise: normalize,
  exp,
  log,
  ln: log,
  sqrt: (q) => realPower(q, 0.5),
  "√": (q) => realPower(q, 0.5),
  sin,
  cos,
  tan: (q) => divide(sin(q), cos(q)),
  sinh,
  cosh,
  tanh: (q) => divide(sinh(q), cosh(q)),
  atanh: (q) => scaled(log(divide(add(scalar(1), q), add(scalar(1), scaled(q, -1)))), 0.5),
}));

/** The functions of several arguments, each with the names of those. */
const CALLS = new Map(Object.entries({
  dot: ["p, q", (p, q) => scalar(dot(p, q))],
  cross: ["u, v", (u, v) => vectorPart(multiply(pure(u), pure(v)))],
  rotate: ["q, v", (q, v) => vectorPart(divide(multiply(rotation(q), pure(v)), q))],
  angle: ["p, q", (p, q) => scalar(angleBetween(p, q), true)],
  slerp: ["p, q, t", (p, q, t) => {
    const nearer = scaled(rotation(q), dot(p, q) < -1e-12 * norm(p) * norm(q) ? -1 : 1);
    return multiply(p, realPower(multiply(inverse(rotation(p)), nearer), plainNumber(t, "the t of slerp")));
  }],
  turn: ["u, v", (u, v) => {
    const size = norm(pure(u)) * norm(pure(v)) || fail("a vector of length zero has no direction");
    return normalize(add(scalar(size + dot(u, v)), vectorPart(multiply(u, v))));
  }],
}));

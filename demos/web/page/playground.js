
// @ts-check

/** @typedef {{isCommand: boolean, bytes: string}} Run */
/** @typedef {{look: number, rows: string[]}} Glass */
/** @typedef {{isHealing: boolean, writes: number, runs: Run[], rectangles: [number, number, number, number][], glass?: Glass}} Flush */
/** @typedef {{glass: Glass, flushes: Flush[], violations: number}} News */
/** @typedef {{width: number, height: number, fullRedraw: number, healSteps: number, flushesKept: number}} Facts */
/** @typedef {{name: string, summary: string, hasKeypad: boolean}} Demo */
/** @typedef {{demos: Demo[], panels: {name: string, title: string}[], keys: string[]}} Catalogue */

const DEFAULT_DEMO = "printer";
const DEFAULT_PANEL = "wg12864a";
/** These keys repeat while they are held, at the pace of the toolkit's own buttons. */
const REPEATING_KEYS = ["up", "down", "previous", "next", "left", "right", "erase"];
const FIRST_REPEAT_MS = 450;
const REPEAT_MS = 150;
const FADE_MS = 900;
/** A tab that was hidden goes on where it stopped. */
const LONGEST_STEP_MS = 100;
const HEALING_AT_REST = "Four times a second the driver sends a slice of its copy again. Those writes are not listed.";

/** The compiled demos, drivers and models. */
class Program {
  /** @param {WebAssembly.Instance} instance */
  constructor(instance) {
    /** @type {any} */
    this.exports = instance.exports;
  }

  /** @returns {Uint8ClampedArray} */
  answer() {
    const start = this.exports.answer_start();
    return new Uint8ClampedArray(this.exports.memory.buffer, start, this.exports.answer_length());
  }

  /** The flash that holds the settings, before `start` and after `stop`. @returns {Uint8Array} */
  flash() {
    const start = this.exports.flash_start();
    return new Uint8Array(this.exports.memory.buffer, start, this.exports.flash_length());
  }

  /** @param {string} name @param {number[]} values @returns {any} */
  ask(name, ...values) {
    try {
      this.exports[name](...values);
    } catch (trap) {
      throw new Error(new TextDecoder().decode(this.answer()), { cause: trap });
    }
    const answer = JSON.parse(new TextDecoder().decode(this.answer()));
    if (answer.error) throw new Error(answer.error);
    return answer;
  }
}

/** A demo that is running, and all that the page shows of it. */
class Session {
  /** @param {Program} program @param {number} demo @param {number} panel */
  constructor(program, demo, panel) {
    this.program = program;
    this.demo = demo;
    /** @type {Facts} */
    this.facts = program.ask("start", demo, panel);
    /** Each flush whose marks are fading, with its age. @type {Map<Flush, number>} */
    this.marked = new Map();
    /** The flush on which the user has paused. @type {Flush | null} */
    this.pinned = null;
    /** The newest in the list. @type {Flush | null} */
    this.newest = null;
    /** The number of the look that is on the canvas. */
    this.look = -1;
    this.hasHadKeys = false;
    this.isPaused = false;
    this.healsLeft = 0;

    const { width, height, fullRedraw, healSteps } = this.facts;
    for (const canvas of [element("glass"), element("marks")]) Object.assign(canvas, { width, height });
    element("module").style.maxWidth = `min(${width}px, ${width / height} * var(--tallest-glass))`;
    element("full").textContent = fullRedraw.toLocaleString("en");
    element("flushes").replaceChildren();
    element("healing").textContent = HEALING_AT_REST;
    Object.assign(element("progress"), { max: healSteps, value: 0 });
    this.pause(false);
  }

  /** @param {number} ms */
  advance(ms) {
    const passed = this.isPaused ? 0 : ms;
    for (const [flush, age] of this.marked) {
      if (age + passed < FADE_MS) this.marked.set(flush, age + passed);
      else this.marked.delete(flush);
    }
    if (!this.isPaused) this.take(this.program.ask("run", Math.round(ms * 1000)));
    this.drawMarks();
  }

  /** @param {News} news */
  take(news) {
    this.showGlass(news.glass);
    for (const flush of news.flushes) {
      if (flush.isHealing) this.noteHealing(flush);
      else this.list(flush);
    }
    element("violations").textContent = news.violations;
  }

  /** @param {Glass} glass */
  showGlass({ look, rows }) {
    if (look === this.look) return;
    this.look = look;
    this.program.exports.photo(look);
    element("glass").getContext("2d").putImageData(new ImageData(this.program.answer().slice(), this.facts.width), 0, 0);
    element("glass").ariaLabel = rows.join("\n") || "The simulated panel";
  }

  /** @param {Flush} flush */
  list(flush) {
    const [item, button, bar] = ["li", "button", "i"].map((tag) => document.createElement(tag));
    bar.style.setProperty("--share", `${(100 * flush.writes) / this.facts.fullRedraw}%`);
    button.append(flush.writes.toLocaleString("en"), bar);
    button.onclick = () => {
      this.pause(true);
      this.pinned = flush;
      button.ariaPressed = "true";
      if (flush.glass) this.showGlass(flush.glass);
      showBytes(flush);
    };
    item.append(button);
    element("flushes").prepend(item);
    element("flushes").children[this.facts.flushesKept]?.remove();
    this.newest = flush;
    this.marked.set(flush, 0);
    showBytes(flush);
  }

  /** @param {Flush} flush */
  noteHealing(flush) {
    if (this.healsLeft === 0) return;
    this.healsLeft -= 1;
    this.marked.set(flush, 0);
    element("progress").value = this.facts.healSteps - this.healsLeft;
    if (this.healsLeft === 0) {
      element("healing").textContent = `Healed in ${this.facts.healSteps} steps, without a blink. The program never knew.`;
    }
  }

  drawMarks() {
    /** @type {CanvasRenderingContext2D} */
    const marks = element("marks").getContext("2d");
    marks.clearRect(0, 0, this.facts.width, this.facts.height);
    if (!element("highlight").checked) return;
    for (const [flush, age] of this.pinned ? new Map([[this.pinned, 0]]) : this.marked) {
      marks.fillStyle = getComputedStyle(document.body).getPropertyValue(flush.isHealing ? "--healed" : "--sent");
      marks.globalAlpha = 0.55 * (1 - age / FADE_MS);
      for (const rectangle of flush.rectangles) marks.fillRect(...rectangle);
    }
  }

  /** @param {boolean} isPaused */
  pause(isPaused) {
    if (this.pinned && this.newest) showBytes(this.newest);
    this.isPaused = isPaused;
    this.pinned = null;
    for (const button of element("flushes").querySelectorAll("button")) button.ariaPressed = "false";
    element("pause").ariaPressed = String(isPaused);
  }

  /** @param {number} key */
  press(key) {
    this.pause(false);
    this.hasHadKeys = true;
    this.program.exports.press(key);
  }

  /** Ends the demo, and gives its flash. @returns {Uint8Array} */
  stop() {
    // Without a key nothing has changed, and there is no save to wait for.
    if (this.hasHadKeys) this.program.ask("stop");
    return this.program.flash().slice();
  }

  corrupt() {
    this.pause(false);
    this.program.exports.corrupt();
    this.healsLeft = this.facts.healSteps;
    element("progress").value = 0;
    element("healing").textContent = "Noise has filled the controller's memory. The driver cannot see that, and heals it all the same.";
  }
}

/** @param {string} id @returns {any} */
function element(id) {
  return document.getElementById(id);
}

/** @param {Flush} flush */
function showBytes(flush) {
  element("writes").textContent = flush.writes.toLocaleString("en");
  /** @param {Run} run */
  const shown = ({ isCommand, bytes }) =>
    isCommand ? Object.assign(document.createElement("b"), { className: "command", textContent: bytes }) : bytes;
  element("bytes").replaceChildren(...flush.runs.map(shown));
}

/** @param {unknown} error */
function report(error) {
  Object.assign(element("problem"), { hidden: false, textContent: `The simulation has stopped: ${error}` });
}

/** The name of the panel's key for one of the keyboard's. @param {KeyboardEvent} event @param {Demo} demo @returns {string} */
function keyName(event, demo) {
  const isSideways = demo.hasKeypad || event.shiftKey;
  /** @type {Record<string, string>} */
  const names = {
    ArrowUp: "up",
    ArrowDown: "down",
    ArrowLeft: isSideways ? "left" : "back",
    ArrowRight: isSideways ? "right" : "enter",
    Backspace: demo.hasKeypad ? "erase" : "back",
    Delete: "erase",
    Escape: "back",
    " ": "enter",
    "[": "previous",
    "]": "next",
    ".": "point",
    ",": "point",
    "-": "minus",
    // The browser keeps these, as F5 reloads the page.
    F5: "", F6: "", F7: "", F8: "",
  };
  return names[event.key] ?? event.key.toLowerCase();
}

/** Whether the browser has its own use for the key. @param {KeyboardEvent} event @returns {boolean} */
function isTheBrowsers(event) {
  const target = /** @type {Element} */ (event.target);
  const activates = [" ", "Enter"].includes(event.key) && target.matches("button, input, summary");
  const scrolls = ["ArrowUp", "ArrowDown", " "].includes(event.key) && target.matches("#bytes, #flushes button");
  return event.ctrlKey || event.metaKey || event.altKey || activates || scrolls || target.matches("select");
}

/** Has the arrow keys go from one listed flush to the next. @param {KeyboardEvent} event */
function stepThroughFlushes(event) {
  if (event.key !== "ArrowUp" && event.key !== "ArrowDown") return;
  event.preventDefault();
  const item = /** @type {Element} */ (event.target).closest("li");
  const button = (event.key === "ArrowUp" ? item?.previousElementSibling : item?.nextElementSibling)?.querySelector("button");
  button?.focus({ preventScroll: true });
  button?.click();
}

/** Has a button of the page press its key: once for a click, and again and again if it is held and repeats.
 * @param {HTMLElement} button @param {() => void} press */
function wireButton(button, press) {
  /** @type {number | undefined} */
  let timer;
  let hasRepeated = false;
  const repeat = () => {
    hasRepeated = true;
    press();
    timer = setTimeout(repeat, REPEAT_MS);
  };
  const letGo = () => clearTimeout(timer);
  // The first press waits for the click, as a finger that lands here may only mean to scroll.
  button.onclick = (event) => {
    if (!hasRepeated || event.detail === 0) press();
  };
  if (!REPEATING_KEYS.includes(button.dataset.key ?? "")) return;
  button.onpointerdown = (event) => {
    letGo();
    hasRepeated = false;
    if (event.button === 0) timer = setTimeout(repeat, FIRST_REPEAT_MS);
  };
  button.onpointerup = button.onpointerleave = button.onpointercancel = letGo;
  // A phone would offer its menu for a long press.
  button.oncontextmenu = (event) => event.preventDefault();
}

/** Sets a list to the `wanted` name, in any letter case. It gives a sentence if there is no such name.
 * @param {"demo" | "panel"} list @param {string | undefined} wanted @param {string} fallback @returns {string} */
function choose(list, wanted, fallback) {
  element(list).value = wanted?.toLowerCase() || fallback;
  if (element(list).selectedIndex >= 0) return "";
  element(list).value = fallback;
  return `There is no ${list} named “${wanted}”, so this is ${fallback}.`;
}

/** Sets the lists from the address, which holds the choice, as in #supply/rg320240a1, so that it can be passed on. */
function followAddress() {
  const [demo, panel] = location.hash.slice(1).split("/");
  const unknown = `${choose("demo", demo, DEFAULT_DEMO)} ${choose("panel", panel, DEFAULT_PANEL)}`.trim();
  Object.assign(element("unknown"), { hidden: !unknown, textContent: unknown });
}

async function main() {
  const compiled = await WebAssembly.compile(Uint8Array.from(atob(element("program").textContent), (byte) => byte.charCodeAt(0)));
  const load = async () => new Program(await WebAssembly.instantiate(compiled));
  /** @type {Catalogue} */
  const { demos, panels, keys } = (await load()).ask("list");
  element("demo").append(...demos.map(({ name }) => new Option(name, name)));
  element("panel").append(...panels.map(({ name, title }) => new Option(title, name)));
  /** @type {Session | null} */
  let session = null;
  /** Each demo's settings, which follow it to another panel. @type {Map<number, Uint8Array>} */
  const flashes = new Map();

  const start = async () => {
    const program = await load();
    const previous = session;
    session = null;
    if (previous) flashes.set(previous.demo, previous.stop());
    followAddress();
    program.flash().set(flashes.get(element("demo").selectedIndex) ?? []);
    const { summary, hasKeypad } = demos[element("demo").selectedIndex];
    element("summary").textContent = `${summary[0].toUpperCase()}${summary.slice(1)}.`;
    element("keypad").open = hasKeypad;
    element("keyboard").textContent = hasKeypad
      ? "On a keyboard: the arrows, Enter, Esc for Back, digits, and F1 to F4."
      : "On a keyboard: ↑ and ↓, → or Enter, and ← or Esc for Back.";
    element("problem").hidden = true;
    session = new Session(program, element("demo").selectedIndex, element("panel").selectedIndex);
    document.body.dataset.running = `${element("demo").value}/${element("panel").value}`;
  };
  window.onhashchange = () => start().catch(report);
  for (const list of [element("demo"), element("panel")]) {
    let isByPointer = false;
    list.addEventListener("pointerdown", () => (isByPointer = true));
    list.addEventListener("keydown", () => (isByPointer = false));
    list.onchange = () => {
      location.hash = `${element("demo").value}/${element("panel").value}`;
      // Whoever goes through a list with the keyboard is not done with it yet.
      if (isByPointer) element("module").focus({ preventScroll: true });
    };
  }

  window.onkeydown = (event) => {
    const name = keyName(event, demos[element("demo").selectedIndex]);
    if (!keys.includes(name) || isTheBrowsers(event)) return;
    event.preventDefault();
    // A held Enter would answer the question that it has just asked.
    if (!event.repeat || REPEATING_KEYS.includes(name)) session?.press(keys.indexOf(name));
  };
  for (const button of document.querySelectorAll("button")) {
    const { key } = button.dataset;
    if (key) wireButton(button, () => session?.press(keys.indexOf(key)));
  }
  document.onclick = (event) => {
    const control = /** @type {HTMLElement | null} */ (/** @type {Element} */ (event.target).closest("button, input, summary"));
    // After a click, Enter is the panel's again. The list of flushes keeps the keys, to step through it.
    if (event.detail > 0 && !control?.closest("#flushes")) control?.blur();
  };
  element("flushes").onkeydown = stepThroughFlushes;
  element("pause").onclick = () => session?.pause(!session.isPaused);
  element("corrupt").onclick = () => session?.corrupt();

  let last = 0;
  /** @param {number} now */
  const frame = (now) => {
    try {
      session?.advance(Math.min(now - last, LONGEST_STEP_MS));
    } catch (error) {
      session = null;
      report(error);
    }
    last = now;
    requestAnimationFrame(frame);
  };
  await start();
  requestAnimationFrame(frame);
}

main().catch(report);

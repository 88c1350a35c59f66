
// @ts-check

/** @typedef {{isCommand: boolean, bytes: string}} Run */
/** @typedef {{isHealing: boolean, writes: number, runs: Run[], rectangles: [number, number, number, number][]}} Flush */
/** @typedef {{hasChanged: boolean, rows: string[], flushes: Flush[], violations: number}} News */
/** @typedef {{width: number, height: number, fullRedraw: number, healSteps: number}} Facts */
/** @typedef {{name: string, summary: string, hasKeypad: boolean}} Demo */
/** @typedef {{demos: Demo[], panels: {name: string, title: string}[], keys: string[]}} Catalogue */

const FLUSHES_LISTED = 6;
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
    /** @type {Facts} */
    this.facts = program.ask("start", demo, panel);
    /** Each flush whose marks are fading, with its age. @type {Map<Flush, number>} */
    this.marked = new Map();
    /** The flush on which the user has paused. @type {Flush | null} */
    this.pinned = null;
    this.isPaused = false;
    this.healsLeft = 0;

    const { width, height, fullRedraw, healSteps } = this.facts;
    for (const canvas of [element("glass"), element("marks")]) Object.assign(canvas, { width, height });
    element("module").style.maxWidth = `min(${width}px, ${(56 * width) / height}vh)`;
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
    if (news.hasChanged) {
      this.program.exports.photo();
      element("glass").getContext("2d").putImageData(new ImageData(this.program.answer().slice(), this.facts.width), 0, 0);
      element("glass").ariaLabel = news.rows.join("\n") || "The simulated panel";
    }
    for (const flush of news.flushes) {
      if (flush.isHealing) this.noteHealing(flush);
      else this.list(flush);
    }
    element("violations").textContent = news.violations;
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
      showBytes(flush);
    };
    item.append(button);
    element("flushes").prepend(item);
    element("flushes").children[FLUSHES_LISTED]?.remove();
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
    this.isPaused = isPaused;
    this.pinned = null;
    for (const button of element("flushes").querySelectorAll("button")) button.ariaPressed = "false";
    element("pause").ariaPressed = String(isPaused);
  }

  /** @param {number} key */
  press(key) {
    this.pause(false);
    this.program.exports.press(key);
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
  return event.ctrlKey || event.metaKey || event.altKey || activates || target.matches("select");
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

  // The address holds the choice, as in #supply/rg320240a1, so that it can be passed on.
  const start = async () => {
    const program = await load();
    const [demo, panel] = location.hash.slice(1).split("/");
    element("demo").value = demos.some(({ name }) => name === demo) ? demo : "printer";
    element("panel").value = panels.some(({ name }) => name === panel) ? panel : "wg12864a";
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
  element("demo").onchange = element("panel").onchange = () => {
    location.replace(`#${element("demo").value}/${element("panel").value}`);
    element("module").focus({ preventScroll: true });
  };

  window.onkeydown = (event) => {
    const key = keys.indexOf(keyName(event, demos[element("demo").selectedIndex]));
    if (key < 0 || isTheBrowsers(event)) return;
    event.preventDefault();
    session?.press(key);
  };
  document.onclick = (event) => {
    const control = /** @type {HTMLElement | null} */ (/** @type {Element} */ (event.target).closest("button, input, summary"));
    if (control?.dataset.key) session?.press(keys.indexOf(control.dataset.key));
    // After a click, Enter is the panel's again.
    if (event.detail > 0) control?.blur();
  };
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

// A reader of the page, who uses the mouse and the keyboard of a real browser.

/** @import { Browser, KeyInput, Page } from 'puppeteer-core' */
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import puppeteer from 'puppeteer-core';

export const WINDOW = { width: 1366, height: 768 };

/** @param {string} variable @param {string[]} names */
function program(variable, ...names) {
  const candidates = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)));
  return process.env[variable] ?? candidates.find(existsSync) ?? assert.fail(`install ${names[0]}, or set ${variable}`);
}

export const chromium = () =>
  puppeteer.launch({
    executablePath: program('CHROMIUM', 'chromium', 'chromium-browser', 'google-chrome'),
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--disable-component-update',
      '--force-prefers-reduced-motion',
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    ],
    defaultViewport: WINDOW,
  });

export const firefox = () =>
  puppeteer.launch({
    browser: 'firefox',
    executablePath: program('FIREFOX', 'firefox-esr', 'firefox'),
    defaultViewport: WINDOW,
  });

export class Reader {
  /** Errors of the page's scripts, and requests to the network. @type {string[]} */
  faults = [];

  /** @param {Page} page */
  constructor(page) {
    this.page = page;
    page.on('pageerror', (error) => this.faults.push(String(error)));
    page.on('request', (request) => /^(file|data|about):/.test(request.url()) || this.faults.push(request.url()));
  }

  /** @param {Browser} browser */
  static async of(browser) {
    return new Reader(await browser.newPage());
  }

  async settled() {
    await this.page.evaluate(() => new Promise(requestAnimationFrame));
    await this.page.waitForSelector('body[aria-busy="false"]');
    assert.deepEqual(this.faults.splice(0), []);
  }

  /** Goes to an address, and then to the command whose row has a text. @param {string} address @param {string} [command] */
  async open(address, command) {
    await this.page.goto(address.includes('#') ? address : `${address}#`);
    await this.settled();
    if (command) await this.click('#commands button', command);
  }

  async reload() {
    await this.page.reload();
    await this.settled();
  }

  /** @param {string} selector @param {string} text */
  async find(selector, text = '') {
    const at = (await this.texts(selector)).findIndex((each) => each.includes(text));
    return (await this.page.$$(selector))[at] ?? assert.fail(`no ${selector} has the text "${text}"`);
  }

  /** @param {string} selector @param {string} [text] */
  async click(selector, text) {
    await (await this.find(selector, text)).click();
    await this.settled();
  }

  /** @param {KeyInput[]} keys */
  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
    await this.settled();
  }

  /** Picks an item of a menu by typing its start. @param {string} selector @param {string} start */
  async choose(selector, start) {
    await this.page.type(selector, start);
    await this.settled();
  }

  /** @param {string} selector @param {number} dx @param {number} dy */
  async drag(selector, dx, dy) {
    const { x, y, width, height } = await this.box(selector);
    await this.page.mouse.move(x + width / 2, y + height / 2);
    await this.page.mouse.down();
    await this.page.mouse.move(x + width / 2 + dx, y + height / 2 + dy, { steps: 3 });
    await this.page.mouse.up();
    await this.settled();
  }

  /** @param {string} selector */
  texts(selector) {
    return this.page.$$eval(selector, (all) => all.map((each) => each.textContent?.trim() ?? ''));
  }

  /** @param {string} selector */
  async text(selector) {
    return (await this.texts(selector)).join('|');
  }

  /** The text of the current step's row. */
  step() {
    return this.text('#steps [aria-current="true"]');
  }

  /** @param {string} selector @param {string} [text] */
  async box(selector, text) {
    return (await (await this.find(selector, text)).boundingBox()) ?? assert.fail(`${selector} is hidden`);
  }

  /** Whether an element is what one sees at its own centre. @param {string} selector @param {string} [text] */
  async sees(selector, text) {
    return (await this.find(selector, text)).evaluate((element) => {
      const { x, y, width, height } = element.getBoundingClientRect();
      return element.contains(document.elementFromPoint(x + width / 2, y + height / 2));
    });
  }

  /** Where each box of the figure is within the drawing, by its title. */
  places() {
    return this.page.$$eval('#figure :is(.atom, .state)', (all) =>
      all.map((each) =>
        ['x', 'y']
          .map((axis) => each.querySelector('rect')?.getAttribute(axis))
          .concat(each.querySelector('.title')?.textContent)
          .join(),
      ),
    );
  }

  /** The size in pixels of the figure's smallest text. */
  smallestText() {
    return this.page.$$eval('#figure text', (all) =>
      Math.min(
        ...all.map((each) => Number.parseFloat(getComputedStyle(each).fontSize) * (each.getScreenCTM()?.a ?? 0)),
      ),
    );
  }

  /** The texts of the figure that cover others. */
  overlaps() {
    return this.page.$$eval('#figure text', (all) => {
      const boxes = all.map((each) => each.getBBox());
      /** @param {DOMRect} a @param {DOMRect} b */
      const meet = (a, b) =>
        Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x) > 2 &&
        Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y) > 2;
      return all
        .filter((_, i) => boxes.filter((box) => meet(box, boxes[i] ?? box)).length > 1)
        .map((each) => each.textContent);
    });
  }
}

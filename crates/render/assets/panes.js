// Brings some panes to life, on the page of a compilation or in the playground.
// @ts-check
import { linkPanes } from "./links.js";
import { controlPictures } from "./pictures.js";
import { controlStepper } from "./stepper.js";

/**
 * @typedef {object} Listener
 * @property {AbortSignal} [signal] Tells that the panes are gone.
 * @property {(first: number, end: number) => void} [onPoint] Is told the tokens that are pointed at or stepped to.
 */

/**
 * @param {HTMLElement} root
 * @param {Listener} listener
 * @returns {(token: number) => void} Points at a token from outside.
 */
export function enliven(root, { signal, onPoint = () => {} }) {
  controlPictures(root);
  controlStepper(root, signal, (token) => onPoint(token, token + 1));
  return linkPanes(root, signal, onPoint);
}

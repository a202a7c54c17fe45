import { criterion } from "./wcag.ts";

/** For each criterion at level A or AA: what a visitor meets where it fails, in the visitor's words. */
const BARRIERS: Record<string, string> = {
  "1.1.1":
    "Some images and icons have no useful description, so a screen reader cannot say what they show.",
  "1.2.1": "Some sound recordings or silent videos have no transcript or description.",
  "1.2.2": "Some videos have no captions, or poor ones, so you cannot follow them without hearing.",
  "1.2.3": "Some videos show things that are neither spoken nor written down.",
  "1.2.4": "Some live broadcasts have no captions.",
  "1.2.5": "Some videos have no spoken description of what they show.",
  "1.3.1": "A screen reader cannot tell how some headings, lists, tables or forms are organised.",
  "1.3.2": "A screen reader reads some content in an order that does not make sense.",
  "1.3.3":
    "Some instructions depend on a shape, a position or a sound that not everyone can perceive.",
  "1.3.4": "Some pages work only when you hold your device in one way.",
  "1.3.5": "Your browser cannot fill in some fields for you, such as your name or address.",
  "1.4.1": "Some links or information are shown by colour alone, so you may miss them.",
  "1.4.2": "Some sound starts by itself, and you cannot stop it.",
  "1.4.3": "Some text is hard to read, because its colour is too close to the background.",
  "1.4.4": "You cannot make some text twice as large without losing part of it.",
  "1.4.5": "Some text is a picture, so you cannot change its size or colour.",
  "1.4.10":
    "On a small screen, or when you zoom in, you must scroll sideways to read some content.",
  "1.4.11": "Some fields, icons or focus marks are too faint to see easily.",
  "1.4.12": "Some text is cut off when you add space between letters, words or lines.",
  "1.4.13": "Some tips and menus disappear too soon, or cannot be closed.",
  "2.1.1": "You cannot reach or use some parts with a keyboard alone.",
  "2.1.2": "With a keyboard, you can get stuck in some parts of a page.",
  "2.1.4": "Some shortcuts use a single key, and you cannot turn them off.",
  "2.2.1": "Some pages change or end after a time, and you cannot ask for more time.",
  "2.2.2": "Some content moves or updates by itself, and you cannot pause it.",
  "2.3.1": "Some content flashes in a way that can cause a seizure.",
  "2.4.1": "On some pages, you cannot skip the menus to reach the main content.",
  "2.4.2": "Some pages or documents have no title that says what they are about.",
  "2.4.3": "With a keyboard, you move through some parts in a confusing order, or lose your place.",
  "2.4.4": "Some links do not say where they lead.",
  "2.4.5": "There is only one way to find some pages.",
  "2.4.6": "Some headings or labels do not describe what they stand for.",
  "2.4.7": "With a keyboard, you cannot always see where you are on the page.",
  "2.4.11":
    "With a keyboard, the item that you have reached is sometimes hidden behind other content.",
  "2.5.1": "Some actions need a swipe or more than one finger.",
  "2.5.2": "Some actions happen as soon as you press, so you cannot cancel a mistake.",
  "2.5.3": "With voice control, saying the visible name of some buttons or links does not work.",
  "2.5.4": "Some actions need you to shake or tilt your device.",
  "2.5.7": "Some actions can be done only by dragging.",
  "2.5.8":
    "Some buttons and links are so small, or so close together, that they are hard to press.",
  "3.1.1": "A screen reader may read some pages or documents in the wrong language.",
  "3.1.2": "A screen reader may mispronounce some passages that are in another language.",
  "3.2.1": "Something unexpected happens when you move to some items, such as a new page opening.",
  "3.2.2": "Something unexpected happens when you change some fields, such as a form being sent.",
  "3.2.3": "Menus are not in the same order on every page.",
  "3.2.4": "Some things that do the same have different names on different pages.",
  "3.2.6": "Help and contact details are not in the same place on every page.",
  "3.3.1": "Some forms do not tell you clearly which field has a mistake.",
  "3.3.2": "Some fields do not say what you must enter.",
  "3.3.3": "Some error messages do not say how to correct the mistake.",
  "3.3.4": "You cannot check, correct or undo some important forms or payments.",
  "3.3.7": "Some forms ask again for information that you have already given.",
  "3.3.8": "To sign in, you must remember, copy or solve something, and there is no other way.",
  "4.1.2":
    "A screen reader cannot tell you the name, purpose or state of some buttons, links or fields.",
  "4.1.3": "A screen reader does not announce some messages, such as results or confirmations.",
};

export function barrierOf(sc: string): string {
  return BARRIERS[sc] ?? `Some content does not meet the requirement “${criterion(sc).name}”.`;
}

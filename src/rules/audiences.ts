import type { NeedId } from "../model/vocabulary.ts";

export const SCREEN_READER_USERS: NeedId[] = ["without-vision", "limited-vision"];

export const KEYBOARD_USERS: NeedId[] = [...SCREEN_READER_USERS, "limited-manipulation"];

/** People who hear a control's name from a screen reader, or say it to voice control. */
export const SPEECH_USERS: NeedId[] = [...SCREEN_READER_USERS, "limited-manipulation"];

import { type Schedule, WEEKDAYS } from "../model/vocabulary.ts";

/** 00:00 UTC of the first due day after the day of the last scan. */
export function nextDue(schedule: Schedule, openedAt: Date, lastScanAt: Date): Date {
  const year = lastScanAt.getUTCFullYear();
  const month = lastScanAt.getUTCMonth();
  if (schedule === "monthly") return new Date(Date.UTC(year, month + 1));
  if (schedule === "quarterly") return new Date(Date.UTC(year, month - (month % 3) + 3));
  const weekday = schedule === "weekly" ? openedAt.getUTCDay() : WEEKDAYS.indexOf(schedule);
  const days = (weekday - lastScanAt.getUTCDay() + 7) % 7 || 7;
  return new Date(Date.UTC(year, month, lastScanAt.getUTCDate() + days));
}

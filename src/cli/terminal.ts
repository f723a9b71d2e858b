import { noticeText, type Notice } from '../base/notice';

export interface Terminal {
  out: (text: string) => void;
  err: (text: string) => void;
}

export const EXIT = { done: 0, badInput: 1, noPlan: 2 } as const;

/** Names come from the file, and a control character in one must not reach the terminal. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, ' ');

export function printNotices(terminal: Terminal, notices: Notice[]): void {
  for (const notice of notices) terminal.err(printable(`${notice.level}: ${noticeText(notice)}\n`));
}

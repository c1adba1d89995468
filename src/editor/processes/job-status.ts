import type { Buffer } from '../../buffer/buffer';
import type { RichText } from '../../buffer/styled-text';
import { modeLineSegment } from '../render/mode-line';
import type { Child } from './processes';

/** The program that fills a buffer, and what the mode line says of it. */
export class JobStatus {
  /** Null once it has ended. */
  child: Child | null = null;
  label: RichText = '';

  constructor(private readonly buffer: Buffer) {}

  show(child: Child | null, label: RichText): void {
    this.child = child;
    this.label = label;
    this.buffer.touch();
  }
}

export const jobSegment = modeLineSegment({
  name: 'process',
  side: 'left',
  order: 35,
  render: ({ buffer }) => buffer.peek(JobStatus)?.label ?? null,
});

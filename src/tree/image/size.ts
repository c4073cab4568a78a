import { bytesOfBuffer, cellAtOffset } from '../../source/bytes.js';
import { LIMITS } from '../../source/limits.js';
import { MAGIC } from '../blob.js';

/** How large a file that starts with these bytes may be. A FIT image starts as a blob does, and may hold a kernel. */
export function sizeLimitOf(start: Uint8Array): number {
  return cellAtOffset(bytesOfBuffer(start.subarray(0, 4)), 0) === MAGIC ? LIMITS.imageBytes : LIMITS.fileBytes;
}

import { vi } from 'vitest';

// No result may depend on whether, or which, dt-schema is installed. A process that a test starts still finds it.
vi.mock('../src/session/bindings/find-core.js', () => ({ findCoreSchemas: () => undefined }));

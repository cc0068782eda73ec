import { bridge } from '../shared/bridge';

void bridge.request('forms:ready');

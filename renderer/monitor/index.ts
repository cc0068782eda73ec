import '../shared/theme.css';
import './monitor.css';
import { createPinia } from 'pinia';
import { createApp } from 'vue';
import { bridge } from '../shared/bridge';
import MonitorApp from './MonitorApp.vue';
import { useMonitor } from './store';

const app = createApp(MonitorApp).use(createPinia());
await useMonitor().connect();
app.mount(document.body);
void bridge.request('monitor:ready');

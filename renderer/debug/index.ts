import '../shared/theme.css';
import '../monitor/monitor.css';
import { createPinia } from 'pinia';
import { createApp } from 'vue';
import DebugApp from './DebugApp.vue';

createApp(DebugApp).use(createPinia()).mount(document.body);

import '../shared/theme.css';
import './pictures/gallery.css';
import { createPinia } from 'pinia';
import { createApp } from 'vue';
import { bridge } from '../shared/bridge';
import GalleryWindow from './browser/GalleryWindow.vue';
import { useNavigation } from './browser/navigation';
import { usePreferences } from './browser/preferences';

const app = createApp(GalleryWindow).use(createPinia());
const { destination, preferences, recent } = await bridge.request('gallery:start');
usePreferences().restore(preferences);
useNavigation().start(destination, recent);
app.mount(document.body);

import '../shared/theme.css';
import { createApp } from 'vue';
import TransferList from './TransferList.vue';

createApp(TransferList).mount(document.body);

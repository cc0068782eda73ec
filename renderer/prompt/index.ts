import '../shared/theme.css';
import { createApp } from 'vue';
import { bridge } from '../shared/bridge';
import PromptDialog from './PromptDialog.vue';

const question = await bridge.request('prompt:question');
document.title = question.title;
createApp(PromptDialog, { question }).mount(document.body);

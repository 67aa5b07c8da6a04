import '@fontsource-variable/inter/wght.css';
import { createPinia } from 'pinia';
import { createApp } from 'vue';
import App from './App.vue';
import './controls.css';
import './theme.css';

createApp(App).use(createPinia()).mount('#app');

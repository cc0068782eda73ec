import { createPinia, defineStore } from 'pinia';
import { shallowReactive, shallowRef } from 'vue';
import type { Session } from './session';

const useDesktop = defineStore('desktop', () => {
  const scheme = matchMedia('(prefers-color-scheme: dark)');
  const dark = shallowRef(scheme.matches);
  const zoom = shallowRef(1);
  const sessions = shallowReactive(new Map<number, Session>());
  scheme.addEventListener('change', () => (dark.value = scheme.matches));
  return { dark, zoom, sessions };
});

/** What all programs share. `sessions` holds the running ones, by program id. */
export const desktop = useDesktop(createPinia()) as { dark: boolean; zoom: number; sessions: Map<number, Session> };

<script setup lang="ts">
import { onMounted, useTemplateRef } from 'vue';

defineProps<{ heading: string; confirm: string }>();
const emit = defineEmits<{ confirm: []; close: [] }>();
const dialog = useTemplateRef('dialog');

onMounted(() => dialog.value?.showModal());
// Closing it, rather than removing it, gives the keyboard back to where it was.
defineExpose({ close: (): void => dialog.value?.close() });
</script>

<template>
  <dialog ref="dialog" :aria-label="heading" @close="emit('close')" @keydown.stop>
    <form @submit.prevent="emit('confirm')">
      <h1>{{ heading }}</h1>
      <slot />
      <footer>
        <button class="button primary">{{ confirm }}</button>
        <button type="button" class="button" @click="dialog?.close()">Cancel</button>
      </footer>
    </form>
  </dialog>
</template>

<style scoped>
dialog {
  width: 400px;
  padding: 16px;
  border: 1px solid var(--line-strong);
  border-radius: 6px;
  background: var(--surface);
  box-shadow: var(--shadow);
  color: var(--text);
}
form {
  display: grid;
  gap: 10px;
}
h1 {
  margin: 0;
  font-size: 14px;
  font-weight: 600;
}
footer {
  display: flex;
  justify-content: end;
  gap: 8px;
}
.button {
  min-width: 84px;
}
</style>

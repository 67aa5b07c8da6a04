<script setup lang="ts">
import { version } from '../../package.json';
import ModalDialog from '../widgets/ModalDialog.vue';
import { useUi } from '../ui/store';

const ui = useUi();
const ROWS = [
  ['Wheel', 'Zoom at the cursor'],
  ['Right or middle drag, or arrow keys', 'Pan'],
  ['Click, Shift-click, drag', 'Select, add to the selection, select a box'],
  ['Drag a point or a curve', 'Move it'],
  ['A digit or =, while drawing', 'Type an exact value; Tab goes on, Enter accepts'],
  ['Alt, while drawing', 'Do not snap'],
  ['Esc', 'End the shape, then the tool, then the selection'],
  ['Click, in the results', 'Keep the value there as a probe'],
  ['Drag, in a plate’s results', 'Orbit; with Shift, pan'],
  ['Any number field', 'Takes 210 GPa, 2*r + 5 or 2,5'],
];
</script>

<template>
  <ModalDialog v-if="ui.showsHelp" title="Mouse and keys" :width="600" @dismiss="ui.showsHelp = false">
    <table class="table">
      <tbody>
        <tr v-for="[keys, action] in ROWS" :key="keys">
          <td class="muted">{{ keys }}</td>
          <td>{{ action }}</td>
        </tr>
      </tbody>
    </table>
    <p class="note">The menus show the key of every command. Bracket {{ version }}, MIT licence.</p>
    <template #buttons><button class="button primary" @click="ui.showsHelp = false">Close</button></template>
  </ModalDialog>
</template>

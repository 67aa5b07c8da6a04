<script setup lang="ts">
import { ChevronRight, CircleAlert, Plus } from '@lucide/vue';
import { TreeItem, TreeRoot } from 'reka-ui';
import { computed, ref } from 'vue';
import { useSelection } from '../document/selection';
import { useUi } from '../ui/store';
import { useTool } from '../sketch/store';
import ChoiceMenu from '../widgets/ChoiceMenu.vue';
import { treeNodes, type TreeNode } from './nodes';

const selection = useSelection();
const ui = useUi();
const tool = useTool();
const nodes = computed(treeNodes);
const expanded = ref([
  'groups',
  'regions',
  'materials',
  'interfaces',
  'stiffeners',
  'supports',
  'loads',
  'combinations',
  'probes',
]);
const menus = new Map<string, { open(): void }>();

const isSelected = ({ item, page }: TreeNode): boolean =>
  item ? selection.has(item) : page !== undefined && selection.page === page;
const selected = computed(() => nodes.value.flatMap((node) => [node, ...(node.children ?? [])]).filter(isSelected));

/** Selects an entry or a page. A click on an empty section offers to add its first entry. */
function onSelect(event: CustomEvent<{ originalEvent: MouseEvent | KeyboardEvent }>, node: TreeNode): void {
  event.preventDefault();
  const { shiftKey, ctrlKey, metaKey } = event.detail.originalEvent;
  if (node.item && (shiftKey || ctrlKey || metaKey)) return selection.toggle(node.item);
  if (node.item || node.page) {
    if (!tool.awaitsSelection) tool.choose('select');
    selection.set(node.item ? [node.item] : [], node.page);
  } else if (node.id === 'parameters') {
    ui.tab = 'parameters';
  } else if (!node.children) {
    if (node.id === 'regions') tool.choose('polyline');
    menus.get(node.id)?.open();
  }
}
</script>

<template>
  <TreeRoot
    v-slot="{ flattenItems }"
    v-model:expanded="expanded"
    :model-value="selected"
    :items="nodes"
    :get-key="(node: TreeNode) => node.id"
    multiple
    class="tree"
    aria-label="Model"
  >
    <TreeItem
      v-for="{ _id, value: node, bind, level, hasChildren } in flattenItems"
      :key="_id"
      v-slot="{ isExpanded }"
      v-bind="bind"
      class="row"
      :class="{ child: level > 1, error: node.hasError }"
      :aria-label="node.label"
      @select="onSelect($event, node)"
      @toggle="hasChildren || $event.preventDefault()"
      @pointerenter="selection.hovered = node.item"
      @pointerleave="selection.hovered = undefined"
    >
      <template v-if="level === 1">
        <ChevronRight class="twisty muted" :class="{ open: isExpanded, hidden: !hasChildren }" />
        <component :is="node.icon" class="muted" />
      </template>
      <span class="clip label">{{ node.label }}</span>
      <CircleAlert
        v-if="node.hasError && (level > 1 || !isExpanded || !hasChildren)"
        class="alert"
        aria-label="has a problem"
      />
      <span v-if="node.missing" class="badge warn" :title="node.missing"
        ><span class="clip">{{ node.missing }}</span></span
      >
      <span v-else class="clip detail">{{ node.detail }}</span>
      <ChoiceMenu v-if="node.choices" :ref="(menu) => menus.set(node.id, menu as never)" :choices="node.choices">
        <button
          class="icon-button add"
          :aria-label="`Add ${node.noun}`"
          @click.stop
          @keydown.enter.stop
          @keydown.space.stop
        >
          <Plus />
        </button>
      </ChoiceMenu>
    </TreeItem>
  </TreeRoot>
</template>

<style scoped>
.tree {
  height: 100%;
  padding: 6px;
  overflow-y: auto;
}

.row {
  display: flex;
  align-items: center;
  gap: 6px;
  height: 24px;
  padding: 0 6px 0 0;
  border-radius: 5px;
  font-weight: 500;
  cursor: pointer;
}

.child {
  padding-left: 38px;
  font-weight: 400;
}

.row:hover {
  background: var(--hover);
}

.row[data-selected] {
  background: var(--accent-soft);
  color: var(--accent-text);
}

svg.twisty {
  width: 14px;
  margin-right: -4px;
}

.twisty.open {
  transform: rotate(90deg);
}

.hidden {
  visibility: hidden;
}

.label {
  flex: none;
  max-width: 72%;
}

.detail {
  flex: 1;
  color: var(--muted);
  font-size: 12px;
  font-weight: 400;
  text-align: right;
}

.badge {
  min-width: 0;
  margin-left: auto;
  padding: 1px 6px;
  font-size: 11px;
}

.child.error .label,
.alert {
  color: var(--bad);
}

.add {
  width: 20px;
  height: 20px;
  margin: 0 -4px 0 -3px;
}
</style>

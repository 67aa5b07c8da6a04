const isMac = /Mac/.test(navigator.platform);

/** Whether a key belongs to a field, a menu or a dialog. */
export function isTyping({ target }: KeyboardEvent): boolean {
  return (
    target instanceof Element &&
    target.closest('input:not([type=checkbox], [type=range]), select, textarea, [role=menu], [role=dialog]') !== null
  );
}

/** A key as a shortcut, such as `Mod+Shift+S`. */
export function shortcutOf({ key, code, ctrlKey, metaKey, shiftKey, altKey }: KeyboardEvent): string {
  // On a layout without Latin letters, the key's place stands for its letter.
  const name = key.length > 1 ? key : /^[ -~]$/.test(key) ? key.toUpperCase() : code.replace(/^Key/, '');
  return [(isMac ? metaKey : ctrlKey) && 'Mod', altKey && 'Alt', shiftKey && /^[A-Z]/.test(name) && 'Shift', name]
    .filter(Boolean)
    .join('+');
}

export function shortcutText(shortcut: string): string {
  return isMac ? shortcut.replace('Mod+', '⌘').replace('Shift+', '⇧') : shortcut.replace('Mod', 'Ctrl');
}

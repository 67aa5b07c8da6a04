const isMac = /Mac/.test(navigator.platform);

/** Whether a key press is meant for a field, a menu or a dialog. */
export function isTyping({ target }: KeyboardEvent): boolean {
  return (
    target instanceof Element &&
    target.closest('input:not([type=checkbox], [type=range]), select, textarea, [role=menu], [role=dialog]') !== null
  );
}

function keyName(key: string, code: string): string {
  if (key.length > 1) return key;
  // On a keyboard without Latin letters, a key is named after the Latin letter at the same position.
  return /^[ -~]$/.test(key) ? key.toUpperCase() : code.replace(/^Key/, '');
}

/** The name of a key press as a shortcut, such as `Mod+Shift+S`. */
export function shortcutOf({ key, code, ctrlKey, metaKey, shiftKey, altKey }: KeyboardEvent): string {
  const name = keyName(key, code);
  return [(isMac ? metaKey : ctrlKey) && 'Mod', altKey && 'Alt', shiftKey && /^[A-Z]/.test(name) && 'Shift', name]
    .filter(Boolean)
    .join('+');
}

export function shortcutText(shortcut: string): string {
  return isMac ? shortcut.replace('Mod+', '⌘').replace('Shift+', '⇧') : shortcut.replace('Mod', 'Ctrl');
}

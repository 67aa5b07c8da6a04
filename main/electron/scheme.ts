import { protocol, session } from 'electron';
import { RENDERER_FOLDER } from '../paths';
import { readAsset } from '../services/assets';

const SCHEME = 'bracket';
export const PAGE_URL = `${SCHEME}://app/`;

/** Must run before the program is ready. Unlike file:, a custom scheme gives the page no access to the disk. */
export function registerScheme(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
}

export function handleRequests(): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const asset = url.startsWith(PAGE_URL) ? await readAsset(RENDERER_FOLDER, url.slice(PAGE_URL.length)) : undefined;
    return asset ? new Response(asset.body, { headers: asset.headers }) : new Response(null, { status: 404 });
  });
  session.defaultSession.setPermissionRequestHandler((_contents, _permission, grant) => grant(false));
  session.defaultSession.setPermissionCheckHandler(() => false);
  // The spelling checker would download its dictionaries.
  session.defaultSession.setSpellCheckerEnabled(false);
}

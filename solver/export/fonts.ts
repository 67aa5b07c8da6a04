// DejaVu covers Latin, Greek, Cyrillic and the signs of mathematics.
import bold from 'dejavu-fonts-ttf/ttf/DejaVuSansCondensed-Bold.ttf?base64';
import regular from 'dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf?base64';

export const FONT_FILES = { regular, bold };

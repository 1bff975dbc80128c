// The Diagnostics view. It is sent its whole state each time.
import type { FromSide, SideState } from '../../src/core/result/preview';
import '../styles/theme.css';
import './side.css';
import { SidePage } from './page';

const editor = acquireVsCodeApi();
const post = (message: FromSide): void => editor.postMessage(message);
const page = new SidePage(document.getElementById('app') ?? document.body, post);

window.addEventListener('message', ({ data }: MessageEvent<SideState | null>) => data && page.update(data));
post({ type: 'ready' });

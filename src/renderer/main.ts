import { mount } from 'svelte';
import './styles/tokens.css';
import './styles/base.css';
import './styles/controls.css';
import { bridge } from './bridge/bridge.ts';
import { appearance } from './desktop/appearance.svelte.ts';
import { logUncaught } from './desktop/faults.ts';
import Window from './shell/Window.svelte';
import { Workbench } from './shell/workbench.svelte.ts';
import { Core } from './state/core.svelte.ts';

logUncaught();
appearance.start();
const workbench = new Workbench(new Core(bridge));
mount(Window, { target: document.body, props: { workbench } });
void workbench.connect();

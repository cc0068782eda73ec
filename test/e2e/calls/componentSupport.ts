import { runInput, type InputHooks } from '../../support/inputDialog';
import { action, at, dialog, edit, field, formWindow, h, type Spec, type Values } from '../../support/nodes';
import type { Peer } from '../../support/peer';
import { call } from './support';

/** A component that notes what it is told, and offers a text box whose value it gives when asked. */
export const PROBE = `<!doctype html><title>Probe</title><body style="margin:0"><input id="text" aria-label="Text">
<script>
  var log = [];
  // As public components do: these replace globals that our own script might have counted on.
  function Set(...given) { return given; }
  var parent = null;
  function run(code) { return eval(code); }
  text.onfocus = () => window.gICAPI?.SetFocus();
  function onICHostReady(version) {
    log.push('ready ' + version + ' ' + gICAPIVersion + ' ' + gICAPI.version);
    gICAPI.onData = (value) => log.push('data ' + (text.value = value));
    gICAPI.onProperty = (json) => log.push('property ' + json);
    gICAPI.onStateChanged = (json) => log.push('state ' + json);
    gICAPI.onFocus = (focused) => { log.push('focus ' + focused); if (focused) text.focus(); };
    gICAPI.onFlushData = () => gICAPI.SetData(text.value);
  }
</script>`;

export const PROBE_FILES = { 'webcomponents/probe/probe.html': PROBE };

export const component = (name: string, attributes: Values, holder: Values = {}, ...children: Spec[]) =>
  field(name, h('WebComponent', { ...at(0, 1, 50, 10), ...attributes }, children), holder);

/** Runs an INPUT on a text field, the component and another text field. */
export function startForm(peer: Peer, title: string, content: Spec, hooks?: InputHooks) {
  const actions = [action('pick'), action('save', { acceleratorName: 'F5' }), action('off', { active: 0 })];
  const grid = h('Grid', {}, edit('before', 0), content, edit('after', 11));
  return runInput(peer, hooks).start(formWindow(title, grid, dialog(actions)));
}

/** Evaluates code in a probe, by front call, and lets the program go on. */
export async function runIn(peer: Peer, code: string, name = 'formonly.wc') {
  const result = await call(peer, 'webcomponent.call', name, 'run', code);
  peer.flush();
  return result;
}

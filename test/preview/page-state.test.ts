// The page's state, apart from a browser.
import { afterAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { orbitHandlers, parseOrbit } from '../../preview/page/common/orbit.ts';
import { Edits } from '../../preview/page/game/edits.ts';

const listeners = {};
const location = { hash: '#size=7&other=1', pathname: '/page', search: '' };
vi.stubGlobal('location', location);
vi.stubGlobal('addEventListener', (name, listener) => {
  listeners[name] = listener;
});
vi.stubGlobal('history', {
  replaceState(_state, _title, url) {
    location.hash = url.startsWith('#') ? url : '';
  },
});
vi.useFakeTimers();
afterAll(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

const { between, flag, inUrl, oneOf, wholeBetween } = await import('../../preview/page/common/url-state.ts');

describe('the URL', () => {
  test('gives a value, takes each change but a default, and wins when a link is followed', () => {
    const size = inUrl('size', 1, between(0, 9));
    expect(size.value).toBe(7);
    const hashes = [3, 1].map((value) => {
      size.value = value;
      vi.runAllTimers();
      return location.hash;
    });
    expect(hashes).toEqual(['#size=3', '']);
    const values = ['#size=0', '#size=10'].map((hash) => {
      location.hash = hash;
      listeners.hashchange();
      return size.value;
    });
    expect(values).toEqual([0, 1]);
  });

  test.each([
    ['a range', between(0, 2), { 0: 0, 1.5: 1.5, 2: 2 }, ['', '-0.1', '2.1', 'x']],
    ['a whole number', wholeBetween(1, 12), { 1: 1, 12: 12 }, ['0', '1.5', '13']],
    ['a choice', oneOf(['a', 'b']), { b: 'b' }, ['c', '']],
    ['a flag', flag, { true: true, false: false }, []],
    [
      'an orbit',
      parseOrbit,
      { '7,0.12345,3': [0.717, 0.123, 3], '0,9,99': [0, 1.57, 40], '0,-9,0': [0, -1.57, 1.3] },
      ['1,2', '1,2,x'],
    ],
  ])('holds %s', (_, parse, taken, refused) => {
    expect(Object.keys(taken).map(parse)).toEqual(Object.values(taken));
    expect(refused.filter((text) => parse(text) !== undefined)).toEqual([]);
  });
});

describe('the camera', () => {
  const START = [1, 0.5, 5];
  const canvas = { setPointerCapture() {}, hasPointerCapture: () => true };

  /** Whether yaw, pitch and distance fell, stayed or rose. */
  function change(act) {
    let state = START;
    const current = () => ({ yaw: state[0], pitch: state[1], distance: state[2] });
    act(orbitHandlers(current, (next) => (state = next)));
    return state.map((value, i) => Math.sign(value - START[i]));
  }

  test.each([
    [{ key: 'ArrowLeft' }, [1, 0, 0]],
    [{ key: 'ArrowRight' }, [-1, 0, 0]],
    [{ key: 'ArrowUp' }, [0, -1, 0]],
    [{ key: 'ArrowDown' }, [0, 1, 0]],
    [{ key: '+' }, [0, 0, -1]],
    [{ key: '-' }, [0, 0, 1]],
    [{ key: '0' }, []],
    [{ key: '+', ctrlKey: true }, [0, 0, 0]],
  ])('moves by %j', (event, expected) => {
    expect(change(({ onKeyDown }) => onKeyDown({ ...event, preventDefault() {} }))).toEqual(expected);
  });

  test('follows a drag as it does the arrows, and backs off when the wheel rolls down', () => {
    const dragged = change(({ onPointerDown, onPointerMove }) => {
      onPointerDown({ currentTarget: canvas, clientX: 50, clientY: 50 });
      onPointerMove({ currentTarget: canvas, clientX: 40, clientY: 40 });
    });
    expect(dragged).toEqual([1, -1, 0]);
    expect(change(({ onWheel }) => onWheel({ deltaY: 100, preventDefault() {} }))).toEqual([0, 0, 1]);
  });
});

describe('an edit', () => {
  const file = { path: 'a.cs', saved: 'old', text: 'old' };
  let edits: Edits;
  beforeEach(() => {
    edits = new Edits();
    edits.write(file, 'new text');
  });

  function warnsOnLeaving() {
    const preventDefault = vi.fn();
    listeners.beforeunload({ preventDefault });
    return preventDefault.mock.calls.length > 0;
  }

  test('holds until it is typed back', () => {
    expect([edits.textOf(file), warnsOnLeaving()]).toEqual(['new text', true]);
    edits.write(file, 'old');
    expect([edits.textOf(file), warnsOnLeaving()]).toEqual(['old', false]);
  });

  test('is set aside when the file is saved with other text', () => {
    edits.resolveConflicts([{ path: 'a.cs', saved: 'other' }]);
    edits.forget('b.cs');
    expect([edits.current.value.size, edits.setAside.value.get('a.cs'), warnsOnLeaving()]).toEqual([
      0,
      'new text',
      true,
    ]);
    edits.forget('a.cs');
    expect(warnsOnLeaving()).toBe(false);
  });

  test('is done when the file is saved with its text, however that is spaced', () => {
    edits.resolveConflicts([{ path: 'a.cs', saved: 'new\ttext\r\n' }]);
    expect(warnsOnLeaving()).toBe(false);
  });
});

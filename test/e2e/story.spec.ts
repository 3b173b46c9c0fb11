import { hasSharedData } from '../fixtures/shared-data.ts';
import { test } from './hosts.ts';
import { walkStory } from './story.ts';

test.skip(!hasSharedData && !process.env.CI, 'It needs ../shared/data beside the checkout.');

test('a dropped table becomes a saved, compared model that predicts new rows', ({ cairn }) =>
  walkStory(cairn));

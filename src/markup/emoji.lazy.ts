import { nameToEmoji } from 'gemoji';

/** GitHub's codes, which Markdown uses. */
export const MARKDOWN_EMOJI: ReadonlyMap<string, string> = new Map(Object.entries(nameToEmoji));

const WITHOUT_SELECTOR = `frowning_face detective speaking_head dove mountain_snow houses derelict_house motorcycle
  cloud_with_lightning_and_rain sun_behind_small_cloud sun_behind_large_cloud
  sun_behind_rain_cloud cloud_with_rain cloud_with_snow cloud_with_lightning wind_face tickets
  framed_picture telephone computer_mouse envelope ballot_box fountain_pen pen paintbrush
  crayon spiral_notepad spiral_calendar paperclips dagger clamp balance_scale radioactive
  biohazard om next_track_button play_or_pause_button pause_button stop_button record_button
  eject_button white_flag`.split(/\s+/);

const OTHER_PICTURES = {
  no_good: '🙅‍♀️',
  information_desk_person: '💁‍♀️',
  raising_hand: '🙋‍♀️',
  cop: '👮‍♂️',
  construction_worker: '👷‍♂️',
  bride_with_veil: '👰',
  mage: '🧙‍♀️',
  fairy: '🧚‍♀️',
  vampire: '🧛‍♀️',
  merperson: '🧜‍♂️',
  elf: '🧝‍♂️',
  genie: '🧞‍♂️',
  zombie: '🧟‍♂️',
  massage: '💆‍♀️',
  haircut: '💇‍♀️',
  walking: '🚶‍♂️',
  runner: '🏃‍♂️',
  dancers: '👯‍♀️',
  surfer: '🏄‍♂️',
  rowboat: '🚣‍♂️',
  swimmer: '🏊‍♂️',
  bicyclist: '🚴‍♂️',
  mountain_bicyclist: '🚵‍♂️',
  family: '👨‍👩‍👦',
  beach_umbrella: '⛱',
  umbrella: '☂️',
  snowman: '☃️',
  email: '✉️',
  pencil: '✏',
  satellite: '🛰️',
  m: 'ⓜ️',
};

/** Hugo's `emojify` function has a table of its own, which differs for some codes. */
export const FUNCTION_EMOJI: ReadonlyMap<string, string> = new Map([
  ...MARKDOWN_EMOJI,
  ...WITHOUT_SELECTOR.map((name) => [name, MARKDOWN_EMOJI.get(name)?.replace('\ufe0f', '') ?? ''] as const),
  ...Object.entries(OTHER_PICTURES),
]);

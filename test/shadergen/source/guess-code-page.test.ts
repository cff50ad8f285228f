import { expect, test } from 'vitest';
import { encodeText } from '../../../shadergen/source/encoding.ts';
import { guessCodePage } from '../../../shadergen/source/guess-code-page.ts';

test.each([
  ['shift_jis', '石の壁のマテリアルです'],
  ['shift_jis', '水面'],
  ['gbk', '这是石头墙的材质'],
  ['big5', '這是石頭牆的材質'],
  ['euc-kr', '돌 벽의 재질입니다'],
  ['windows-1251', 'Материал каменной стены'],
  ['windows-1250', 'Materiał dla małego, białego koła i dużego stołu'],
  ['windows-1253', 'Αυτό είναι το υλικό για τον πέτρινο τοίχο του κάστρου και για την πόρτα του'],
  ['windows-1255', 'זה החומר של קיר האבן של הטירה וגם של הדלת הגדולה שלה בצד הצפוני'],
  ['windows-1256', 'هذه هي المادة التي تستخدم في الجدار الحجري من القلعة وفي الباب الكبير'],
  ['windows-874', 'นี่คือวัสดุสำหรับกำแพงหินของปราสาทและประตูใหญ่ทางทิศเหนือ'],
  ['windows-1252', 'Matériau pour le mur de l’église, très usé à côté'],
  ['windows-1252', 'Größe der Oberfläche für Türen'],
  ['windows-1252', '•••••••• don’t 5 m³'],
])('a comment in %s is told as such: %s', (codePage, words) => {
  const format = { encoding: 'windows-1252', codePage, byteOrderMark: false, trailer: '' };
  const bytes = encodeText(`new Material(Wall);\r\n// ${words}\r\n`, format);
  expect(guessCodePage(bytes)?.page ?? 'windows-1252').toBe(codePage);
});

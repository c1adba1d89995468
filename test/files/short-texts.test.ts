import t from 'tap';
import { decodeText } from '../../src/files/decode-text';
import { encoded } from '../support/encodings';

const TEXTS = {
  'koi8-r': [
    'старые письма отца',
    'письма',
    'Москва',
    'добрый день',
    'name = "работа"',
    'мама мыла раму',
    'Привет, мир',
  ],
  gbk: ['中文', '你好世界', '这是一个测试', '文件 编辑 帮助', '北京欢迎你'],
  'euc-kr': ['안녕하세요', '이제 집에 가자'],
  'utf-32le': ['\ufeffGrüße 😀'],
  'utf-32be': ['\ufeffGrüße 😀'],
};

t.test('a few words are read in their own encoding', async (t) => {
  for (const [encoding, texts] of Object.entries(TEXTS))
    for (const text of texts)
      t.equal(await decodeText(encoded(`${text}\n`, encoding)), `${text.replace('\ufeff', '')}\n`);
});

import { testSchemas } from '../../../../test/support/schema-cases.js';

// Released locks hold these texts, though zod takes each default.
testSchemas("import { z } from 'zod';", {
  locked: {
    'a default that surely passes': ["z.string().max(2).default('❤️')", "default '❤️'; length <= 2"],
    'the length of an emoji is not tried': [
      "z.string().min(1).default('😀')",
      "length >= 1; default '😀' parsed: false",
    ],
    'nor is float32': ['z.float32().default(1)', 'float32; default 1 parsed: false'],
    'nor is normalize': ["z.string().normalize().default('a')", "normalize 'NFC'; default 'a' parsed: false"],
  },
});

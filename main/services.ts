import { FormsHost } from './forms/formsHost';
import { decoderCommand } from './gallery/decoding/command';
import { Decoder } from './gallery/decoding/decoder';
import { Problems } from './problems';
import { Programs } from './programs/programs';
import { Resources } from './resources/resources';

/** The parts that features build on. */
export interface Services {
  problems: Problems;
  programs: Programs;
  decoder: Decoder;
  resources: Resources;
  forms: FormsHost;
}

export function createServices(): Services {
  const problems = new Problems();
  const programs = new Programs(problems);
  const decoder = new Decoder(decoderCommand(), problems);
  const resources = new Resources(programs, problems, decoder);
  return { problems, programs, decoder, resources, forms: new FormsHost(programs, problems) };
}

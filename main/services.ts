import { FormsHost } from './forms/formsHost';
import { Problems } from './problems';
import { Programs } from './programs/programs';
import { Resources } from './resources/resources';

/** The parts that features build on. */
export interface Services {
  problems: Problems;
  programs: Programs;
  resources: Resources;
  forms: FormsHost;
}

export function createServices(): Services {
  const problems = new Problems();
  const programs = new Programs(problems);
  return { problems, programs, resources: new Resources(programs, problems), forms: new FormsHost(programs, problems) };
}

// The thread behind the editor's language help.
import { createAssistant } from '../core/assist/assistant';
import { serve } from './service';

serve(createAssistant());

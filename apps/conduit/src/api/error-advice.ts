import { AuthenticationError } from '@vernal/starter-security';
import {
  ApiResponse,
  ControllerAdvice,
  ExceptionHandler,
  MethodArgumentNotValidError,
  ResponseEntity,
  ResponseStatusError,
} from '@vernal/starter-web';
import { z } from 'zod';
import { ForbiddenError, NotFoundError, RejectedError, UnauthorizedError } from './errors.js';

export const ErrorResponse = z.object({ errors: z.object({ body: z.array(z.string()) }) }).meta({ id: 'Errors' });

function errors(...body: string[]): z.infer<typeof ErrorResponse> {
  return { errors: { body } };
}

/** Gives each refusal its status and RealWorld's error body. A handler's parameter says which errors it takes. */
@ControllerAdvice()
export class ErrorAdvice {
  @ExceptionHandler()
  @ApiResponse(422, 'Invalid values', ErrorResponse)
  invalid(error: MethodArgumentNotValidError) {
    const reasons = error.errors.map(({ field, message }) => `${field || 'request'}: ${message}`);
    return ResponseEntity.status(422).body(errors(...reasons));
  }

  @ExceptionHandler()
  rejected(error: RejectedError) {
    return ResponseEntity.status(422).body(errors(...error.reasons));
  }

  @ExceptionHandler()
  unauthorized(error: UnauthorizedError) {
    return ResponseEntity.status(401).header('WWW-Authenticate', 'Token').body(errors(error.message));
  }

  /** The security starter's refusal of a guest. */
  @ExceptionHandler(AuthenticationError)
  guest() {
    return this.unauthorized(new UnauthorizedError('token is missing'));
  }

  @ExceptionHandler()
  forbidden(error: ForbiddenError) {
    return ResponseEntity.status(403).body(errors(error.message));
  }

  @ExceptionHandler()
  notFound(error: NotFoundError) {
    return ResponseEntity.status(404).body(errors(error.message));
  }

  /** The server's own refusals, such as of malformed JSON or an unknown path. RealWorld has 422 in place of 400. */
  @ExceptionHandler()
  refused(error: ResponseStatusError) {
    const status = error.status === 400 ? 422 : error.status;
    return ResponseEntity.status(status).body(errors(error.reason ?? error.body.title));
  }
}

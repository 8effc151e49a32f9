// The code is in boot, of which every application has exactly one copy, so no starter needs this package installed.
export * from '@vernal/boot/http';

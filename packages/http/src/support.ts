export * from '@vernal/boot/http/support';

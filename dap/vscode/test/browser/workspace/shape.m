#import <Foundation/Foundation.h>

@implementation Shape
- (int)sides {
    return 3;
}
@end
